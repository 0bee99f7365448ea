import type { TrackKind } from '../../playback/codec-names.js';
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

// Bytes, one character each.
const MATROSKA_MAGIC = '\x1aE\xdf\xa3';
const MATROSKA_CLUSTER = '\x1fC\xb6u';
const MATROSKA_DURATION = /D\x89[\x84\x88]/;
const FIRST_BOX = /^.{4}(ftyp|moov|mdat|wide|free|skip)/s;

const MAX_BOXES = 256;
const BOX_HEADER_LENGTH = 8;
const LARGE_BOX_HEADER_LENGTH = 16;
const KIND_OF_HANDLER: Partial<Record<string, TrackKind>> = { vide: 'video', soun: 'audio' };

const text = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** Reads from the header alone which tracks an MP4, QuickTime, Matroska or Ogg file has. */
export async function listTracks(input: SoundInput): Promise<Tracks> {
  const head = text(await input.peek(HEAD_LENGTH, 0));
  if (head.startsWith(MATROSKA_MAGIC)) return listMatroskaTracks(head);
  if (head.startsWith('OggS')) return listOggTracks(head);
  return FIRST_BOX.test(head) ? listBoxTracks(input) : {};
}

function listMatroskaTracks(head: string): Tracks {
  const codecId = (prefix: 'V' | 'A'): string | undefined =>
    new RegExp(`\x86.{1,8}?(${prefix}_[A-Z][A-Z0-9/_]+)`, 's').exec(head)?.[1];
  const [beforeClusters = ''] = head.split(MATROSKA_CLUSTER);
  return { video: codecId('V'), audio: codecId('A'), streamed: !MATROSKA_DURATION.test(beforeClusters) };
}

function listOggTracks(head: string): Tracks {
  return { video: /\x80(theora)/.exec(head)?.[1], audio: /vorbis|Opus|FLAC|Speex/.exec(head)?.[0] };
}

/** Where the content of an MP4 box lies. */
interface Box {
  readonly start: number;
  readonly end: number;
}

async function listBoxTracks(input: SoundInput): Promise<Tracks> {
  const tracks: Tracks = {};
  const movie = await findBox(input, { start: 0, end: Infinity }, ['moov']);
  if (!movie) return tracks;
  for await (const track of boxesIn(input, movie, 'trak')) {
    const fourBytesAt = async (path: readonly string[], offset: number): Promise<string> => {
      const box = await findBox(input, track, path);
      return box ? text(await input.peek(4, box.start + offset)) : '';
    };
    const versionAndFlags = await fourBytesAt(['tkhd'], 0);
    // The pictures of an audiobook's chapters are a video track that is switched off.
    const isEnabled = (versionAndFlags.charCodeAt(3) & 1) === 1;
    const kind = KIND_OF_HANDLER[await fourBytesAt(['mdia', 'hdlr'], 8)];
    if (isEnabled && kind) tracks[kind] ??= await fourBytesAt(['mdia', 'minf', 'stbl', 'stsd'], 12);
  }
  return tracks;
}

/** Descends into the first box of each name in turn. */
async function findBox(input: SoundInput, parent: Box, path: readonly string[]): Promise<Box | undefined> {
  let box = parent;
  for (const name of path) {
    const first = await boxesIn(input, box, name).next();
    if (first.done) return undefined;
    box = first.value;
  }
  return box;
}

async function* boxesIn(input: SoundInput, { start, end }: Box, wanted: string): AsyncGenerator<Box, void> {
  let at = start;
  for (let count = 0; count < MAX_BOXES && at + BOX_HEADER_LENGTH <= Math.min(end, input.size); count++) {
    const header = await input.peek(LARGE_BOX_HEADER_LENGTH, at);
    if (header.length < LARGE_BOX_HEADER_LENGTH) return;
    // A stated size of 1 says that 64 bits follow the name, and 0 that the box runs to the end.
    const stated = viewOf(header).getUint32(0);
    const isLarge = stated === 1;
    const size = isLarge ? Number(viewOf(header).getBigUint64(BOX_HEADER_LENGTH)) : stated || end - at;
    if (size < BOX_HEADER_LENGTH) return;
    const headerLength = isLarge ? LARGE_BOX_HEADER_LENGTH : BOX_HEADER_LENGTH;
    if (text(header.subarray(4, 8)) === wanted) yield { start: at + headerLength, end: at + size };
    at += size;
  }
}
