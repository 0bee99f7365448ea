import { nextTask } from './delay.js';

const SLICE_MS = 12;

/** For long loops that may never yield. The returned function gives a promise to await after each 12 ms of work. */
export function timeSlicer(): () => Promise<void> | undefined {
  let since = performance.now();
  return () => {
    if (performance.now() - since < SLICE_MS) return undefined;
    return nextTask().then(() => {
      since = performance.now();
    });
  };
}

/** Like `map`, but yields to the event loop every 12 ms. */
export async function mapInSlices<Item, Result>(
  items: readonly Item[],
  convert: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const giveWay = timeSlicer();
  const results: Result[] = [];
  for (const item of items) {
    results.push(convert(item, results.length));
    const turn = giveWay();
    if (turn) await turn;
  }
  return results;
}
