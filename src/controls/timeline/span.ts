import { clamp } from '../../util/math.js';
import type { TimeRange } from '../../util/time-ranges.js';
import type { Controllable } from '../controllable.js';

/** The time range that a timeline shows, in seconds. */
export type Span = TimeRange;

const EMPTY: Span = { start: 0, end: 0 };

/** All of a file, or the seekable window of a live stream. */
export function spanOf(media?: Controllable): Span {
  if (!media?.duration) return EMPTY;
  if (media.duration < Infinity) return { start: 0, end: media.duration };
  if (!media.can('seek')) return EMPTY;
  const { seekable } = media;
  const end = seekable.end(seekable.length - 1);
  return end < Infinity ? { start: seekable.start(0), end } : EMPTY;
}

export const lengthOf = ({ start, end }: Span): number => end - start;

export const fractionAt = (span: Span, time: number): number => clamp((time - span.start) / lengthOf(span), 0, 1);

export const timeAt = (span: Span, fraction: number): number => span.start + fraction * lengthOf(span);
