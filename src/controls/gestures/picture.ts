/** The longest time between the two taps of a double tap. */
export const DOUBLE_TAP_MS = 350;

/** The player's video area, if it is in the path. Compared by identity, as the page's nodes may have any `part`. */
export function pictureIn(path: readonly EventTarget[], media?: Element): Element | undefined {
  const picture = media?.shadowRoot?.querySelector('[part=media]');
  return picture && path.includes(picture) ? picture : undefined;
}

/** Whether a path leads through the page's own content in the player's `overlay` slot, and through no control of ours. */
export function isPagesOverlay(path: readonly EventTarget[], media: Element): boolean {
  const inside = path.slice(0, path.indexOf(media)) as Element[];
  return inside.some(({ slot }) => slot === 'overlay') && !inside.some((node) => '_binding' in node);
}
