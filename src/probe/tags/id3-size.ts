import { latin1 } from '../../util/bytes.js';

export const ID3_HEADER_BYTES = 10;
const HAS_FOOTER = 0x10;

/** A number with seven bits to a byte. */
export const syncSafe = (bytes: Uint8Array): number => bytes.reduce((size, byte) => size * 128 + (byte & 127), 0);

/** The length of the ID3v2 tag that the bytes begin with, or 0. */
export function id3SizeOf(bytes: Uint8Array): number {
  if (bytes.length < ID3_HEADER_BYTES || latin1(bytes.subarray(0, 3)) !== 'ID3') return 0;
  return syncSafe(bytes.subarray(6, ID3_HEADER_BYTES)) + ID3_HEADER_BYTES * (bytes[5]! & HAS_FOOTER ? 2 : 1);
}
