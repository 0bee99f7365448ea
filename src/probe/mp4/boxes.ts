// The boxes of MP4 (ISO/IEC 14496-12) and QuickTime.
import type { ByteSource } from '../../sound/io/byte-source.js';
import { latin1, toUnsigned, viewOf } from '../../util/bytes.js';

export const TABLES = 'mdia/minf/stbl';
/** A table box begins with its version, flags and entry count. */
export const ROWS_START = 8;
const MOST_BOXES = 256;
const HEADER_LENGTH = 8;
const LARGE_HEADER_LENGTH = 16;
/** Only headers, covers and subtitle tables are read whole, so a larger size means a damaged file. */
const LARGEST_READ_BYTES = 32 * 2 ** 20;

/** Where the content of a box lies. */
export interface Box {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** `header` holds the bytes at offset `at`, and `end` is the end of the parent box. */
function parseBox(header: Uint8Array, at: number, end: number): Box | undefined {
  if (header.length < HEADER_LENGTH) return undefined;
  // A stated size of 1 says that 64 bits follow the name, and 0 that the box runs to the end.
  const stated = viewOf(header).getUint32(0);
  const length = stated === 1 ? LARGE_HEADER_LENGTH : HEADER_LENGTH;
  if (header.length < length) return undefined;
  const size = stated === 1 ? Number(viewOf(header).getBigUint64(HEADER_LENGTH)) : stated || end - at;
  return size < length ? undefined : { name: latin1(header.subarray(4, 8)), start: at + length, end: at + size };
}

export async function* boxesIn(
  file: ByteSource,
  { start, end }: Omit<Box, 'name'>,
  wanted?: string,
): AsyncGenerator<Box, void> {
  let at = start;
  for (let count = 0; count < MOST_BOXES && at + HEADER_LENGTH <= Math.min(end, file.size); count++) {
    const box = parseBox(await file.readAt(at, LARGE_HEADER_LENGTH), at, end);
    if (!box) return;
    if (!wanted || box.name === wanted) yield box;
    at = box.end;
  }
}

/** Descends into the first box of each name in turn. */
export async function findBox(file: ByteSource, parent: Omit<Box, 'name'>, path: string): Promise<Box | undefined> {
  let box: Box = { ...parent, name: '' };
  for (const name of path.split('/')) {
    const first = await boxesIn(file, box, name).next();
    if (first.done) return undefined;
    box = first.value;
  }
  return box;
}

/** The content of a box, or its first bytes. It is empty if there is no such box. */
export async function readBox(file: ByteSource, parent: Box, path: string, most?: number): Promise<Uint8Array> {
  const box = await findBox(file, parent, path);
  return box ? readContent(file, box, most) : new Uint8Array();
}

export const readContent = (file: ByteSource, { start, end }: Box, most = LARGEST_READ_BYTES): Promise<Uint8Array> =>
  file.readAt(start, Math.min(most, end - start));

/** The contents of boxes that are in memory, or of those with one name. */
export function contentsOf(bytes: Uint8Array, name?: string): Uint8Array[] {
  const found: Uint8Array[] = [];
  const boxAt = (at: number): Box | undefined => parseBox(bytes.subarray(at), at, bytes.length);
  for (let box = boxAt(0); box; box = boxAt(box.end)) {
    if (!name || box.name === name) found.push(bytes.subarray(box.start, box.end));
  }
  return found;
}

/** A big-endian unsigned integer of `length` bytes, or 0 if it runs past the end. */
export function numberAt(bytes: Uint8Array, at: number, length: number): number {
  return at + length > bytes.length ? 0 : toUnsigned(bytes.subarray(at, at + length));
}

/** The size of a time field: 8 bytes in a version 1 box, otherwise 4. */
export const timeLengthIn = (box: Uint8Array): number => (box[0] === 1 ? 8 : 4);
/** The offset in `mvhd`, `tkhd` and `mdhd` after the version, flags, creation time and modification time. */
export const afterDatesIn = (box: Uint8Array): number => 4 + 2 * timeLengthIn(box);
export const timeScaleIn = (header: Uint8Array): number => numberAt(header, afterDatesIn(header), 4) || 1;

export function rowsOf(table: Uint8Array, widths: readonly number[]): number[][] {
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

/** The entries of an `elst` box. An empty edit, whose media time is stored as -1, has no `mediaTime`. */
export function editsIn(table: Uint8Array): { duration: number; mediaTime?: number }[] {
  const length = timeLengthIn(table);
  return rowsOf(table, [length, length, 4]).map(([duration = 0, time = 0]) =>
    time < 2 ** (8 * length - 1) ? { duration, mediaTime: time } : { duration },
  );
}
