import { delay } from '../util/delay.js';
import { listRanges } from '../util/time-ranges.js';

/** With less than this buffered, background reads wait. */
const SAFE_LEAD_SECONDS = 4;
const POLL_MS = 250;

/** A `<video>`, or the player. */
export type Playing = Pick<HTMLMediaElement, 'paused' | 'buffered' | 'currentTime' | 'duration'>;

export function mayStarve({ paused, buffered, currentTime, duration }: Playing): boolean {
  const wanted = Math.min(currentTime + SAFE_LEAD_SECONDS, duration - 1);
  return !paused && !listRanges(buffered).some(({ start, end }) => start <= currentTime + 1 && end >= wanted);
}

/** Resolves when a background read may use the network without starving playback. */
export function yieldToPlayback(
  element: Playing,
  resource: { readonly isHeld: boolean; rest(): void } | undefined,
  signal: AbortSignal,
  isHarmless = (): boolean => false,
): Promise<void> {
  return yieldWhile(() => !resource?.isHeld && mayStarve(element) && !isHarmless(), resource, signal);
}

/** The same, with the caller's own test of whether to wait. */
export async function yieldWhile(
  mustWait: () => boolean,
  resource: { rest(): void } | undefined,
  signal: AbortSignal,
): Promise<void> {
  if (signal.aborted || !mustWait()) return;
  // Abort the caller's last download, which may have megabytes left.
  resource?.rest();
  while (!signal.aborted && mustWait()) await delay(POLL_MS);
}
