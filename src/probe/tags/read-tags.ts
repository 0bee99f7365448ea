import { BufferSource, Input, type MetadataTags } from 'mediabunny';
import { SMALL_FILE_BYTES, type MediaResource } from '../../io/media-resource.js';
import { chunksOf } from '../../sound/containers/chunks.js';
import { wave } from '../../sound/containers/wave.js';
import { SoundFormat } from '../../sound/format.js';
import type { SoundSource } from '../../sound/io/byte-source.js';
import { SoundInput } from '../../sound/io/sound-input.js';
import { joinBytes, NO_BYTES, viewOf } from '../../util/bytes.js';
import { once } from '../../util/once.js';
import { FORMATS, inputOf } from '../demuxer.js';
import type { MediaInfo } from '../media-info.js';
import { id3SizeOf } from './id3-size.js';
import { listedNames, withNames } from './names.js';

/** A chunk of tags that claims more than this is damaged. */
const LARGEST_TAG_BYTES = 32 * 2 ** 20;
/** Of a file that can only be read from its start, this much is read beyond any ID3 tag. */
const HEAD_BYTES = 512 * 1024;
const IFF_HEADER_BYTES = 12;

const tagsOf = new WeakMap<MediaResource, () => Promise<MetadataTags>>();

/** A file's tags, read once. */
export function readTags(resource: MediaResource, info: MediaInfo): Promise<MetadataTags> {
  const read = tagsOf.get(resource) ?? once(() => readAnew(resource, info));
  tagsOf.set(resource, read);
  return read();
}

async function readAnew(resource: MediaResource, info: MediaInfo): Promise<MetadataTags> {
  const { signal } = resource;
  const isCheap = (await resource.hasRandomAccess(signal)) || (resource.size ?? Infinity) <= SMALL_FILE_BYTES;
  const id3Size = Math.min(id3SizeOf(info.head), LARGEST_TAG_BYTES);
  if (!isCheap) {
    const head = await resource.read(0, id3Size + HEAD_BYTES, signal);
    // Tags that lie further on are not worth a download of the file.
    return withNames(await tagsIn(head).catch(() => ({})), head);
  }
  const type = info.type?.type;
  if (type === 'audio/aiff' || (type === 'audio/wav' && !info.isBigEndianWave))
    return tagsOfChunks(resource, type === 'audio/wav');
  const tags = await (await inputOf(resource, info)).getMetadataTags();
  return withNames(
    tags,
    id3Size ? await resource.read(0, id3Size, signal) : NO_BYTES,
    await listedNames(resource.reader(signal), info),
  );
}

async function tagsIn(bytes: Uint8Array): Promise<MetadataTags> {
  const input = new Input({ formats: FORMATS, source: new BufferSource(bytes) });
  return input.getMetadataTags().finally(() => input.dispose());
}

/** Mediabunny reads no AIFF, and no WAV whose codec it lacks. So it is given the chunks of tags in a WAV with no sound. */
async function tagsOfChunks(resource: MediaResource, isWave: boolean): Promise<MetadataTags> {
  const input = new SoundInput(resource.reader(resource.signal) as unknown as SoundSource);
  const parts = [wave.writeHeader(new SoundFormat({ codec: 'pcm-s16', sampleRate: 8000, channels: 1 }), 0, 0)];
  const texts: Partial<Record<string, Uint8Array>> = {};
  for await (const { id, start, size } of chunksOf(input, IFF_HEADER_BYTES, isWave)) {
    if (size > LARGEST_TAG_BYTES) continue;
    if (!['ID3 ', 'LIST', 'NAME', 'AUTH'].includes(id.toUpperCase())) continue;
    const content = await input.peek(size, start);
    texts[id.toUpperCase()] = content;
    const header = joinBytes([new TextEncoder().encode(id.toUpperCase()), new Uint8Array(4)]);
    viewOf(header).setUint32(4, content.length, true);
    parts.push(header, content, new Uint8Array(content.length % 2));
  }
  const file = joinBytes(parts);
  viewOf(file).setUint32(4, file.length - 8, true);
  return withNames(await tagsIn(file), texts['ID3 '] ?? NO_BYTES, ({ aiff = '' }) => [texts[aiff] ?? []].flat());
}
