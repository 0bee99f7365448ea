import { viewOf } from '../../sound/bytes.js';
import type { SoundInput } from '../../sound/io/sound-input.js';

/** The container's name for the codec of the first track of each kind. */
export interface Tracks {
  video?: string;
  audio?: string;
  /** A Matroska file that was written as a stream, and so has neither length nor index. */
  streamed?: boolean;
}

const HEAD_LENGTH = 32 * 1024;
const MAX_BOXES = 256;

const text = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** Reads from the header alone which tracks an MP4, QuickTime, Matroska or Ogg file has. */
export async function listTracks(input: SoundInput): Promise<Tracks> {
  const head = text(await input.peek(HEAD_LENGTH, 0));
  if (head.startsWith('\x1aE\xdf\xa3')) {
    // The CodecID elements, and a Duration before the first Cluster.
    const codec = (kind: string): string | undefined =>
      new RegExp(`\x86.{1,8}?(${kind}_[A-Z][A-Z0-9/_]+)`, 's').exec(head)?.[1];
    return { video: codec('V'), audio: codec('A'), streamed: !/D\x89[\x84\x88]/.test(head.split('\x1fC\xb6u')[0]!) };
  }
  if (head.startsWith('OggS'))
    return { video: /\x80(theora)/.exec(head)?.[1], audio: /vorbis|Opus|FLAC|Speex/.exec(head)?.[0] };
  return /^.{4}(ftyp|moov|mdat|wide|free|skip)/s.test(head) ? listBoxTracks(input) : {};
}

interface Box {
  readonly start: number;
  readonly end: number;
}

async function* boxesIn(input: SoundInput, { start, end }: Box, wanted: string): AsyncGenerator<Box> {
  for (let at = start, count = 0; at + 8 <= Math.min(end, input.size) && count < MAX_BOXES; count++) {
    const header = await input.peek(16, at);
    if (header.length < 16) return;
    const short = viewOf(header).getUint32(0);
    const size = short === 1 ? Number(viewOf(header).getBigUint64(8)) : short || end - at;
    if (size < 8) return;
    if (text(header.subarray(4, 8)) === wanted) yield { start: at + (short === 1 ? 16 : 8), end: at + size };
    at += size;
  }
}

async function listBoxTracks(input: SoundInput): Promise<Tracks> {
  const find = async (box: Box | undefined, path: string): Promise<Box | undefined> => {
    for (const name of path.split('/'))
      box = box && ((await boxesIn(input, box, name).next()).value as Box | undefined);
    return box;
  };
  const field = async (box: Box | undefined, at: number): Promise<string> =>
    box ? text(await input.peek(4, box.start + at)) : '';

  const tracks: Tracks = {};
  const movie = await find({ start: 0, end: Infinity }, 'moov');
  if (!movie) return tracks;
  for await (const track of boxesIn(input, movie, 'trak')) {
    // The pictures of an audiobook's chapters are a video track that is switched off.
    const enabled = (await field(await find(track, 'tkhd'), 0)).charCodeAt(3) & 1;
    const kind = ({ vide: 'video', soun: 'audio' } as const)[await field(await find(track, 'mdia/hdlr'), 8)];
    if (enabled && kind) tracks[kind] ??= await field(await find(track, 'mdia/minf/stbl/stsd'), 12);
  }
  return tracks;
}
