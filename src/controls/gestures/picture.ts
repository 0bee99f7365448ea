/** The longest time between the two taps of a double tap. */
export const DOUBLE_TAP_MS = 350;

/** The player's picture, if an event's path leads through it. The rest of a path is the page's, and may have any `part`. */
export function pictureIn(path: readonly EventTarget[], media?: Element): Element | undefined {
  const picture = media?.shadowRoot?.querySelector('[part=media]');
  return picture && path.includes(picture) ? picture : undefined;
}
