/** The longest time between the two taps of a double tap. */
export const DOUBLE_TAP_MS = 350;

/** The player's picture, if an event's path leads through it. */
export function pictureIn(path: readonly EventTarget[]): Element | undefined {
  return path.find((node): node is Element => !!(node as Partial<Element>).part?.contains('media'));
}
