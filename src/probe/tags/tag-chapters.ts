// Chapters in ID3 (the Chapter Frame Addendum) and in Vorbis comments (the Chapter Extension), which Mediabunny leaves raw.
import type { MediaResource } from '../../io/media-resource.js';
import { latin1 } from '../../util/bytes.js';
import type { Chapter, MediaInfo } from '../media-info.js';
import { numberAt } from '../mp4/boxes.js';
import { ID3_HEADER_BYTES, syncSafe } from './id3-size.js';
import { readTags } from './read-tags.js';

const ENCODINGS = ['latin1', 'utf-16le', 'utf-16be', 'utf-8'];
/** A start and an end, each as a time and as a place in the file. */
const TIMES_BYTES = 16;

export async function readTagChapters(resource: MediaResource, info: MediaInfo): Promise<Chapter[]> {
  const { raw = {} } = await readTags(resource, info);
  const frames = [raw.CHAP].flat().filter((frame) => frame instanceof Uint8Array);
  return frames.length ? frames.map((frame) => chapterInFrame(frame, info.head[3] === 4)) : chaptersInComments(raw);
}

function chapterInFrame(frame: Uint8Array, hasSyncSafeSizes: boolean): Chapter {
  const times = frame.indexOf(0) + 1;
  let title = '';
  for (let at = times + TIMES_BYTES; !title && at + ID3_HEADER_BYTES < frame.length;) {
    const size = hasSyncSafeSizes ? syncSafe(frame.subarray(at + 4, at + 8)) : numberAt(frame, at + 4, 4);
    const content = frame.subarray(at + ID3_HEADER_BYTES, at + ID3_HEADER_BYTES + size);
    if (latin1(frame.subarray(at, at + 4)) === 'TIT2') title = textOf(content);
    at += ID3_HEADER_BYTES + size;
  }
  return { start: numberAt(frame, times, 4) / 1000, end: numberAt(frame, times + 4, 4) / 1000, title };
}

function textOf(content: Uint8Array): string {
  const [encoding = 0, first] = content;
  // With this encoding, a byte-order mark tells which it is.
  const label = encoding === 1 && first === 0xfe ? 'utf-16be' : ENCODINGS[encoding];
  return new TextDecoder(label).decode(content.subarray(1)).split('\0')[0]!;
}

function chaptersInComments(comments: Readonly<Record<string, unknown>>): Chapter[] {
  return Object.entries(comments).flatMap(([name, time]) => {
    if (!/^CHAPTER\d+$/.test(name) || typeof time !== 'string') return [];
    const start = time.split(':').reduce((seconds, part) => seconds * 60 + Number(part.replace(',', '.')), 0);
    const title = comments[`${name}NAME`];
    return start >= 0 ? { start, title: typeof title === 'string' ? title : '' } : [];
  });
}
