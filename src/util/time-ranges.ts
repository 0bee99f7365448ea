/** Durations are reported in whole ms, so a seek to the duration may fall this much short. */
export const END_TOLERANCE_SECONDS = 0.001;

export interface TimeRange {
  readonly start: number;
  readonly end: number;
}

/** Browsers have no constructor for a `TimeRanges`. */
export function toTimeRanges(ranges: readonly TimeRange[]): TimeRanges {
  const at = (index: number): TimeRange => {
    const range = ranges[index];
    if (!range) throw new DOMException(`There is no range ${index}.`, 'IndexSizeError');
    return range;
  };
  return { length: ranges.length, start: (index) => at(index).start, end: (index) => at(index).end };
}

/** A `TimeRanges` from 0 to `end`. Empty if `end` is 0. */
export function rangeUpTo(end = 0): TimeRanges {
  return { length: end ? 1 : 0, start: () => 0, end: () => end };
}

export function listRanges(ranges: TimeRanges): TimeRange[] {
  return Array.from({ length: ranges.length }, (_, index) => ({ start: ranges.start(index), end: ranges.end(index) }));
}

/** Sorts the ranges, and joins those that are no more than `gap` apart. */
export function mergeRanges(ranges: readonly TimeRange[], gap: number): TimeRange[] {
  const merged: TimeRange[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (!last || start > last.end + gap) merged.push({ start, end });
    else merged[merged.length - 1] = { start: last.start, end: Math.max(last.end, end) };
  }
  return merged;
}
