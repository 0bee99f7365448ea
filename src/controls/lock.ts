import { END_TOLERANCE_SECONDS } from '../util/time-ranges.js';
import type { Controllable } from './controllable.js';

/** The position in seconds beyond which the lock or an extension's limit blocks seeks, or `Infinity`. */
export function lockOf(media?: Controllable): number {
  if (!media?.can('seek') || !isFinite(media.duration)) return Infinity;
  const { seekable, duration } = media;
  const end = seekable.length ? seekable.end(seekable.length - 1) : 0;
  return end < duration - END_TOLERANCE_SECONDS ? end : Infinity;
}
