import type { Extent } from './http.js';

/**
 * Finds the size of a file whose server does not state it. `measure` requests an open-ended range and returns the
 * extent of the response, which the server may cap. The file has at least `known` bytes.
 */
export async function findSize(known: number, measure: (start: number) => Promise<Extent>): Promise<number> {
  let [low, high] = [known, Infinity];
  let cap = 0;
  // Asking for the last byte that is known avoids a 416, which many servers send without CORS headers.
  let start = low - 1;
  while (low < high) {
    const { length = 0, size } = await measure(start);
    if (size !== undefined) return size;
    if (length === 1 && start === low - 1) return low;
    if (length) low = Math.max(low, start + length);
    else high = start;
    const isCapped = length > 0 && length === cap;
    cap = Math.max(cap, length);
    if (length && !isCapped) start = low - 1;
    else start = high < Infinity ? Math.floor((low + high) / 2) : 4 * low;
  }
  return high;
}
