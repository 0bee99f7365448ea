import { delay } from '../util/delay.js';
import { listRanges } from '../util/time-ranges.js';

/** With less than this buffered, playback has the connection to itself. */
const SAFE_LEAD_SECONDS = 4;
const POLL_MS = 250;

/** A `<video>`, or the player. */
export type Playing = Pick<HTMLMediaElement, 'paused' | 'buffered' | 'currentTime' | 'duration'>;

export function mayStarve({ paused, buffered, currentTime, duration }: Playing): boolean {
  const wanted = Math.min(currentTime + SAFE_LEAD_SECONDS, duration - 1);
  return !paused && !listRanges(buffered).some(({ start, end }) => start <= currentTime + 1 && end >= wanted);
}

/** Resolves when a read that playback does not need may use the network. */
export function yieldToPlayback(
  element: Playing,
  resource: { readonly isHeld: boolean; rest(): void } | undefined,
  signal: AbortSignal,
  isHarmless = (): boolean => false,
): Promise<void> {
  return yieldWhile(() => !resource?.isHeld && mayStarve(element) && !isHarmless(), resource, signal);
}

/** The same, for a reader that has its own test of whether playback needs the network. */
export async function yieldWhile(
  mustWait: () => boolean,
  resource: { rest(): void } | undefined,
  signal: AbortSignal,
): Promise<void> {
  if (signal.aborted || !mustWait()) return;
  // The reader's last request may still have megabytes to come.
  resource?.rest();
  while (!signal.aborted && mustWait()) await delay(POLL_MS);
}
