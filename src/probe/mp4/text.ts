// The subtitles and chapters of an MP4, in a chunk of their own as most files have none.
import type { ByteSource } from '../../sound/io/byte-source.js';
import { utf8 } from '../../util/bytes.js';
import { once } from '../../util/once.js';
import type { Chapter, TextReader } from '../media-info.js';
import { numberAt, type Box } from './boxes.js';
import { readSampleTable } from './sample-table.js';
import { splitTimedText } from './timed-text.js';

/** A gap between subtitles is a sample with only a 2-byte text length of 0. */
const EMPTY_SAMPLE_BYTES = 2;
const READS_AT_ONCE = 6;
const LARGEST_SAMPLE_BYTES = 2 ** 20;
/** Nero's `chpl` box has a one-byte count, and ffmpeg drops further chapters. */
const MOST_NERO_CHAPTERS = 255;
const NERO_TICKS_PER_SECOND = 1e7;

export function sampleReader(file: ByteSource, movie: Box, track: Box): TextReader['read'] {
  const table = once(() => readSampleTable(file, movie, track));
  return async (from, to) => {
    const hasText = (size: number): boolean => size > EMPTY_SAMPLE_BYTES && size < LARGEST_SAMPLE_BYTES;
    const due = (await table()).filter(({ start, end, size }) => hasText(size) && start < to && end > from);
    const samples = [];
    for (let at = 0; at < due.length; at += READS_AT_ONCE) {
      const reads = due
        .slice(at, at + READS_AT_ONCE)
        .map(async ({ start, end, position, size }) => ({ start, end, bytes: await file.readAt(position, size) }));
      samples.push(...(await Promise.all(reads)));
    }
    return samples;
  };
}

/** Prefers Nero's list, which takes one read. A chapter track takes one for each chapter. */
export async function readChapters(neroList: Uint8Array, titles?: TextReader): Promise<Chapter[]> {
  const listed = parseNeroChapters(neroList);
  if (!titles || (listed.length && listed.length !== MOST_NERO_CHAPTERS)) return listed;
  const samples = await titles.read(0, Infinity);
  if (samples.length < listed.length) return listed;
  return samples.map(({ start, end, bytes }) => ({ start, end, title: splitTimedText(bytes).text }));
}

function parseNeroChapters(list: Uint8Array): Chapter[] {
  const chapters: Chapter[] = [];
  const countAt = list[0] ? 8 : 4;
  for (let at = countAt + 1; chapters.length < numberAt(list, countAt, 1) && at < list.length;) {
    const titleEnd = at + 9 + numberAt(list, at + 8, 1);
    chapters.push({
      start: numberAt(list, at, 8) / NERO_TICKS_PER_SECOND,
      title: utf8(list.subarray(at + 9, titleEnd)),
    });
    at = titleEnd;
  }
  return chapters;
}
