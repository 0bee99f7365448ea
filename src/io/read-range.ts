import type { Source } from './source.js';
import { refusedError } from './network-errors.js';

const PARTIAL_CONTENT = 206;

/** The bytes from `start` up to `end` of a file whose server answers ranges. */
export async function readRange(source: Source, start: number, end: number): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(end - start);
  // A server may give less than it was asked for.
  for (let filled = 0; filled < bytes.length;) {
    const response = await source.fetch({ headers: { Range: `bytes=${start + filled}-${end - 1}` } });
    if (response.status !== PARTIAL_CONTENT) {
      await response.body?.cancel();
      throw refusedError(response.status);
    }
    const piece = new Uint8Array(await response.arrayBuffer()).subarray(0, bytes.length - filled);
    if (!piece.length) throw new Error('The server answered with no bytes.');
    bytes.set(piece, filled);
    filled += piece.length;
  }
  return bytes;
}
