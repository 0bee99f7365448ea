const DEFAULT_SKIP_MS = 10_000;

/** How far a skip goes by a player's `skip`, in ms. It is negative for one back. */
export function skipOf(player: { readonly skip: string } | undefined, direction: number): number {
  const [back = 0, forward = back] = player?.skip.match(/-?[\d.]+/g)?.map(Number) ?? [];
  return direction * (Math.abs(direction < 0 ? back : forward) || DEFAULT_SKIP_MS);
}
