import { joinBytes, viewOf } from '../../util/bytes.js';

/** A `.sup` file has "PG" and two timestamps before each segment. Matroska leaves them out. */
const SUP_HEADER = Uint8Array.of(0x50, 0x47, 0, 0, 0, 0, 0, 0, 0, 0);
const SEGMENT_HEADER_LENGTH = 3;
const PALETTE = { type: 0x14, entriesAt: 5, entryLength: 5 };
const COMPOSITION = { type: 0x16, heightAt: 5, objectCountAt: 13 };
/** As Blu-ray allows. */
const MOST_OBJECTS = 2;
const STANDARD_DEFINITION_HEIGHT = 576;
/** The shares of red and blue in luma. */
const BT_601 = { red: 0.299, blue: 0.114 };
const BT_709 = { red: 0.2126, blue: 0.0722 };

/** Wraps Matroska blocks as a `.sup` file for libbitsub. Throws if a segment is truncated or has too many objects. */
export function toSup(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let matrix = BT_709;
  for (let at = 0; at < bytes.length;) {
    const length = SEGMENT_HEADER_LENGTH + viewOf(bytes).getUint16(at + 1);
    const segment = bytes.slice(at, at + length);
    if (segment.length < length) throw new RangeError('A segment is cut short.');
    if (segment[0] === COMPOSITION.type) {
      if (segment[COMPOSITION.objectCountAt]! > MOST_OBJECTS) throw new RangeError('Too many objects.');
      matrix = viewOf(segment).getUint16(COMPOSITION.heightAt) > STANDARD_DEFINITION_HEIGHT ? BT_709 : BT_601;
    }
    if (segment[0] === PALETTE.type) convertPalette(segment, matrix);
    parts.push(SUP_HEADER, segment);
    at += length;
  }
  return joinBytes(parts);
}

/** PGS palettes use limited range, but libbitsub reads them as full-range BT.601, which turns white grey. */
function convertPalette(segment: Uint8Array, matrix: typeof BT_601): void {
  const clamped = new Uint8ClampedArray(segment.buffer);
  for (let at = PALETTE.entriesAt; at + PALETTE.entryLength <= segment.length; at += PALETTE.entryLength) {
    const [, y = 0, cr = 0, cb = 0] = segment.subarray(at);
    const luma = ((y - 16) * 255) / 219;
    const red = luma + (((cr - 128) * 255) / 112) * (1 - matrix.red);
    const blue = luma + (((cb - 128) * 255) / 112) * (1 - matrix.blue);
    const green = (luma - matrix.red * red - matrix.blue * blue) / (1 - matrix.red - matrix.blue);
    const fullLuma = BT_601.red * red + (1 - BT_601.red - BT_601.blue) * green + BT_601.blue * blue;
    const chroma = (colour: number, share: number): number => 128 + (colour - fullLuma) / (2 * (1 - share));
    clamped.set([fullLuma, chroma(red, BT_601.red), chroma(blue, BT_601.blue)], at + 1);
  }
}
