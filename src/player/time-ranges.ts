/** A `TimeRanges` that covers 0 to `end`, or nothing. Browsers have no constructor for one. */
export function rangeUpTo(end = 0): TimeRanges {
  return { length: end ? 1 : 0, start: () => 0, end: () => end };
}
