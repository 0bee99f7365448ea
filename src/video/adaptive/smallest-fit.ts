/** Enough for a preview on a high-DPI screen. */
const PREVIEW_HEIGHT = 180;

/** The smallest rendition that is good enough for previews, or else the largest. */
export function smallestFit<Rendition extends { height?: number | null }>(
  renditions: Rendition[],
): Rendition | undefined {
  const smallestFirst = renditions.toSorted((a, b) => (a.height ?? 0) - (b.height ?? 0));
  return smallestFirst.find(({ height }) => (height ?? 0) >= PREVIEW_HEIGHT) ?? smallestFirst.at(-1);
}
