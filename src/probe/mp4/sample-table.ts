import type { ByteSource } from '../../sound/io/byte-source.js';
import { numberAt, readBox, rowsOf, TABLES, timeScaleIn, type Box } from './boxes.js';
import { readEditList } from './edit-list.js';

/** No text track has more, so a higher count means a damaged table. */
const MOST_SAMPLES = 200_000;

/** When a sample shows, in seconds, and where it lies. */
export interface SamplePlace {
  readonly start: number;
  readonly end: number;
  readonly position: number;
  readonly size: number;
}

function* durationsIn(table: Uint8Array): Generator<number, void> {
  for (const [count = 0, duration = 0] of rowsOf(table, [4, 4])) {
    for (let left = count; left > 0; left--) yield duration;
  }
}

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
    // Each `stsc` entry has its first chunk, counted from 1, and the number of samples in each chunk.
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
