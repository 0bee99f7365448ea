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

/** A `TimeRanges` that covers 0 to `end`, or nothing. */
export function rangeUpTo(end = 0): TimeRanges {
  return { length: end ? 1 : 0, start: () => 0, end: () => end };
}
