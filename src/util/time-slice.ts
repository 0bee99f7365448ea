import { nextTask } from './delay.js';

const SLICE_MS = 12;

/** For long work whose awaits may all be settled already. The function returned lets the page have a turn now and then. */
export function timeSlicer(): () => Promise<void> | undefined {
  let since = performance.now();
  return () => {
    if (performance.now() - since < SLICE_MS) return undefined;
    return nextTask().then(() => {
      since = performance.now();
    });
  };
}

/** As `map`, for so many items that the page needs turns in between. */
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
