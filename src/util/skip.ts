const DEFAULT_SKIP_MS = 10_000;
/** Skips within this time of each other count as one series. */
const RUN_OF_SKIPS_MS = 2000;

let skippedAt = 0;

/** The skip distance in ms from a player's `skip`. Negative for a skip back. */
export function skipOf(player: { readonly skip: string } | undefined, direction: number): number {
  const [back = 0, forward = back] = player?.skip.match(/-?[\d.]+/g)?.map(Number) ?? [];
  return direction * (Math.abs(direction < 0 ? back : forward) || DEFAULT_SKIP_MS);
}

/** Seeks by `ms`, but not forwards once a series of skips has hit the end, where the player rewinds to the start. */
export function seekBy(
  media: { readonly ended: boolean; seek(ms: number, mode: 'current'): number },
  ms: number,
): number {
  const isInRun = Date.now() - skippedAt < RUN_OF_SKIPS_MS;
  skippedAt = Date.now();
  return isInRun && ms > 0 && media.ended ? 0 : media.seek(ms, 'current');
}
