import { ADTS, CustomSource, FLAC, Input, MATROSKA, MP3, MP4, MPEG_TS, OGG, QTFF, WAVE, WEBM } from 'mediabunny';
import type { MediaResource } from '../io/media-resource.js';
import { once } from '../util/once.js';
import type { MediaFile } from './media-file.js';
import { infoOrThrow, type MediaInfo } from './media-info.js';
import { watchLongFile } from './mpeg-ts/long-files.js';

const FORMATS = [MP4, QTFF, MATROSKA, WEBM, WAVE, OGG, MPEG_TS, FLAC, MP3, ADTS];
/** Small, as the resource has the real cache. This one only saves Mediabunny an await for each small read. */
const CACHE_BYTES = 4 * 2 ** 20;

const inputs = new WeakMap<MediaResource, () => Promise<Input>>();

/** The Mediabunny `Input` that playback, steps and previews share. It is disposed with the resource. */
export async function openInput(file: MediaFile): Promise<Input> {
  const resource = await file.resource();
  resource.expectDemuxing();
  return inputOf(resource, infoOrThrow(await file.probe()));
}

export function inputOf(resource: MediaResource, info: MediaInfo): Promise<Input> {
  const open = inputs.get(resource) ?? once(() => createInput(resource, info));
  inputs.set(resource, open);
  return open();
}

async function createInput(resource: MediaResource, { tracks, index }: MediaInfo): Promise<Input> {
  const { signal } = resource;
  const size = await resource.openRandomAccess(signal);
  if (index) await resource.loadIndex(index);
  signal.throwIfAborted();
  const source = new CustomSource({
    getSize: () => size,
    read: (start, end) => streamOf(resource, start, end),
    maxCacheSize: CACHE_BYTES,
    // Formats for which the probe lists no tracks have no index, and are read in tiny pieces, so prefetch for them.
    prefetchProfile: tracks?.length ? 'none' : 'fileSystem',
    handleUnhandledError(): void {
      // A prefetch failed. The read that needs those bytes reports the error.
    },
  });
  const input = new Input({ formats: FORMATS, source });
  signal.addEventListener('abort', () => input.dispose());
  // An `Input` caches a failed header read. Reading it here rejects the `once`, so the next call makes a new one.
  await input.getTracks();
  if ((await input.getFormat()) === MPEG_TS) watchLongFile(input, resource);
  return input;
}

/** The bytes as they arrive, so that a slow connection gives its first packets early. */
function streamOf(resource: MediaResource, start: number, end: number): ReadableStream<Uint8Array> {
  let position = start;
  async function pull(output: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const bytes = await resource.readSome(position, end, resource.signal);
    position += bytes.length;
    // A copy, as Mediabunny's cache would keep the whole buffer alive and may write to it.
    if (bytes.length) output.enqueue(bytes.slice());
    if (!bytes.length || position >= end) output.close();
  }
  return new ReadableStream({ pull });
}
