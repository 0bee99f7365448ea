const DEFAULT_SKIP_MS = 10_000;
/** Skips that follow each other within this time are one run. */
const RUN_OF_SKIPS_MS = 2000;

let skippedAt = 0;

/** How far a skip goes by a player's `skip`, in ms. It is negative for one back. */
export function skipOf(player: { readonly skip: string } | undefined, direction: number): number {
  const [back = 0, forward = back] = player?.skip.match(/-?[\d.]+/g)?.map(Number) ?? [];
  return direction * (Math.abs(direction < 0 ? back : forward) || DEFAULT_SKIP_MS);
}

/** The end rewinds, so the rest of a run of skips that has reached it would go on from the start. */
export function seekBy(
  media: { readonly ended: boolean; seek(ms: number, mode: 'current'): number },
  ms: number,
): number {
  const isInRun = Date.now() - skippedAt < RUN_OF_SKIPS_MS;
  skippedAt = Date.now();
  return isInRun && ms > 0 && media.ended ? 0 : media.seek(ms, 'current');
}
