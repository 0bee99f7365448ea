/** The `#t=3,5` of a URL, in seconds. See the W3C's Media Fragments URI. */
export interface TimeFragment {
  readonly start: number;
  readonly end?: number;
}

/** `90.5`, `01:30.5` or `0:01:30.5`. */
const CLOCK_TIME = /^(\d+|(\d+:)?[0-5]\d:[0-5]\d)(\.\d*)?$/;

function toSeconds(text: string): number {
  return CLOCK_TIME.test(text) ? text.split(':').reduce((seconds, field) => seconds * 60 + Number(field), 0) : NaN;
}

function parseRange(text: string): TimeFragment | undefined {
  const [from, to, ...excess] = text.replace(/^npt:/, '').split(',');
  const start = from ? toSeconds(from) : 0;
  if (to === undefined) return from && start >= 0 ? { start } : undefined;
  const end = toSeconds(to);
  return start < end && !excess.length ? { start, end } : undefined;
}

/** If there are several `t` parameters, the last valid one counts. */
export function timeFragmentOf(address: string): TimeFragment | undefined {
  return new URLSearchParams(address.split('#')[1]).getAll('t').map(parseRange).findLast(Boolean);
}
