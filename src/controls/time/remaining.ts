import type { Binding } from '../binding.js';
import { isLive } from '../controllable.js';
import { clockTime, wholeSeconds } from '../../util/clock-time.js';
import { lengthOf, spanOf } from '../timeline/span.js';
import { unknownLength } from './time.js';

/** As `−2:15`, which adds up with the elapsed time to the length. In a live stream it counts to the edge. */
export function remainingText({ media, labels }: Binding): string {
  const span = spanOf(media);
  if (isLive(media) && !lengthOf(span)) return labels.live;
  const left = wholeSeconds(span.end) - wholeSeconds(media?.currentTime ?? 0);
  return unknownLength(media) || `−${clockTime(Math.max(0, left), lengthOf(span))}`;
}
