import type { ByteSource } from '../../sound/io/byte-source.js';
import type { EditList } from '../media-info.js';
import { afterDatesIn, numberAt, readBox, timeLengthIn, type Box } from './boxes.js';
import { NO_BYTES } from '../../util/bytes.js';

const TABLES = 'mdia/minf/stbl';
/** No track of text has more, so a table that claims it is damaged. */
const MOST_SAMPLES = 200_000;
/** A table begins with its version, its flags and its number of rows. */
const ROWS_START = 8;

const LEAST_HIDDEN_SECONDS = 0.015;

/** When a sample shows, in seconds, and where it lies. */
export interface SamplePlace {
  readonly start: number;
  readonly end: number;
  readonly position: number;
  readonly size: number;
}

function rowsOf(table: Uint8Array, widths: readonly number[]): number[][] {
  const rowLength = widths.reduce((sum, width) => sum + width, 0);
  const count = Math.min(numberAt(table, 4, 4), Math.floor((table.length - ROWS_START) / rowLength));
  return Array.from({ length: count }, (_, row) => {
    let at = ROWS_START + row * rowLength;
    return widths.map((width) => {
      at += width;
      return numberAt(table, at - width, width);
    });
  });
}

function* durationsIn(table: Uint8Array): Generator<number, void> {
  for (const [count = 0, duration = 0] of rowsOf(table, [4, 4])) {
    for (let left = count; left > 0; left--) yield duration;
  }
}

/** A track's edit list, with what it adds to the track's times: first edits may be waits, and the next may begin within the track. */
export async function readEditList(
  file: ByteSource,
  movie: Box,
  track: Box,
  isVideo = false,
): Promise<EditList & { shift: number }> {
  const table = await readBox(file, track, 'edts/elst');
  const movieScale = timeScaleIn(await readBox(file, movie, 'mvhd'));
  const trackScale = timeScaleIn(await readBox(file, track, 'mdia/mdhd'));
  const length = timeLengthIn(table);
  const edits = rowsOf(table, [length, length, 4]);
  const isShown = ([, mediaTime = 0]: number[]): boolean => mediaTime < 2 ** (8 * length - 1);
  let wait = 0;
  for (const edit of edits) {
    const [duration = 0, mediaTime = 0] = edit;
    // A fragmented file leaves the duration at 0.
    const end = duration ? wait + duration / movieScale : undefined;
    if (isShown(edit)) {
      // Reordered frames begin late by the first of these offsets, and an edit that only makes up for that hides nothing.
      const offsets = isVideo && mediaTime ? await readBox(file, track, `${TABLES}/ctts`, ROWS_START + 8) : NO_BYTES;
      const hidesFrames =
        isVideo && (mediaTime - numberAt(offsets, ROWS_START + 4, 4)) / trackScale > LEAST_HIDDEN_SECONDS;
      return { shift: wait - mediaTime / trackScale, end, hasCuts: edits.filter(isShown).length > 1, hidesFrames };
    }
    wait += duration / movieScale;
  }
  return { shift: wait, hasCuts: false };
}

const timeScaleIn = (header: Uint8Array): number => numberAt(header, afterDatesIn(header), 4) || 1;

/** Lists the samples of a track of text. Those in the fragments of a fragmented file are not listed. */
export async function readSampleTable(file: ByteSource, movie: Box, track: Box): Promise<SamplePlace[]> {
  const read = (path: string): Promise<Uint8Array> => readBox(file, track, path);
  const scale = timeScaleIn(await read('mdia/mdhd'));
  let start = (await readEditList(file, movie, track)).shift;
  const durations = durationsIn(await read(`${TABLES}/stts`));
  const runs = rowsOf(await read(`${TABLES}/stsc`), [4, 4, 4]);
  const chunks = [...rowsOf(await read(`${TABLES}/stco`), [4]), ...rowsOf(await read(`${TABLES}/co64`), [8])];
  const sizes = await read(`${TABLES}/stsz`);
  const [commonSize, count] = [numberAt(sizes, 4, 4), Math.min(numberAt(sizes, 8, 4), MOST_SAMPLES)];

  const places: SamplePlace[] = [];
  let run = 0;
  for (const [index, [chunkStart = 0]] of chunks.entries()) {
    // Each run names its first chunk, counted from 1, and how many samples its chunks have.
    while ((runs[run + 1]?.[0] ?? Infinity) <= index + 1) run++;
    let position = chunkStart;
    for (let left = runs[run]?.[1] ?? 0; left > 0 && places.length < count; left--) {
      const size = commonSize || numberAt(sizes, 12 + 4 * places.length, 4);
      const end = start + (durations.next().value ?? 0) / scale;
      places.push({ start, end, position, size });
      position += size;
      start = end;
    }
  }
  return places;
}
