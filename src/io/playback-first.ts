import { delay } from '../util/delay.js';
import { listRanges } from '../util/time-ranges.js';
import type { MediaResource } from './media-resource.js';

/** With less than this buffered, playback has the connection to itself. */
const SAFE_LEAD_SECONDS = 4;
const POLL_MS = 250;

function mayStarve({ paused, buffered, currentTime, duration }: HTMLMediaElement): boolean {
  const wanted = Math.min(currentTime + SAFE_LEAD_SECONDS, duration - 1);
  return !paused && !listRanges(buffered).some(({ start, end }) => start <= currentTime + 1 && end >= wanted);
}

/** Resolves when a read that playback does not need may use the network. */
export async function yieldToPlayback(
  element: HTMLMediaElement,
  resource: MediaResource,
  signal: AbortSignal,
  isHarmless = (): boolean => false,
): Promise<void> {
  const mustWait = (): boolean => !signal.aborted && !resource.isHeld && mayStarve(element) && !isHarmless();
  if (!mustWait()) return;
  // The reader's last request may still have megabytes to come.
  resource.rest();
  while (mustWait()) await delay(POLL_MS);
}
