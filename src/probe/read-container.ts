import type { Source } from '../io/source.js';
import type { ByteSource } from '../sound/io/byte-source.js';
import { UrlSource } from '../sound/io/url-source.js';
import { BlobSource } from '../sound/io/windowed-source.js';
import { latin1, type Container, type Track } from './container.js';
import { readMatroska } from './matroska/matroska.js';
import { readMp4 } from './mp4/mp4.js';

/** Subtitles lie one by one between the frames, so little is read around each. */
const WINDOW_BYTES = 16 * 1024;
const MATROSKA_MAGIC = '\x1aE\xdf\xa3';
const FIRST_BOXES = ['ftyp', 'moov', 'mdat', 'wide', 'free', 'skip'];
/** Each stream of an Ogg file begins with a short page of its own, before all others. */
const OGG_HEAD_LENGTH = 4096;

/** Opens a file for picking in. `held` is a copy of it in memory. */
export function openBytes(source: Source, held: Blob | undefined, until: AbortSignal): ByteSource {
  const bytes: ByteSource = held ? new BlobSource(held, WINDOW_BYTES) : new UrlSource(source.fetch, WINDOW_BYTES);
  until.addEventListener('abort', () => bytes.close?.());
  return bytes;
}

/** Reads the header of an MP4, QuickTime, Matroska or Ogg file. Any other file has no tracks here. */
export async function readContainer(bytes: ByteSource): Promise<Container> {
  const head = latin1(await bytes.readAt(0, OGG_HEAD_LENGTH));
  if (head.startsWith(MATROSKA_MAGIC)) return readMatroska(bytes);
  if (FIRST_BOXES.includes(head.slice(4, 8))) return readMp4(bytes);
  return { tracks: head.startsWith('OggS') ? listOggTracks(head) : [] };
}

function listOggTracks(head: string): Track[] {
  const codecs = { video: /\x80(theora)/.exec(head)?.[1], audio: /vorbis|Opus|FLAC|Speex/.exec(head)?.[0] };
  return (['video', 'audio'] as const).flatMap((kind) => {
    const codec = codecs[kind];
    return codec ? { kind, codec, isEnabled: true, isDefault: true } : [];
  });
}
