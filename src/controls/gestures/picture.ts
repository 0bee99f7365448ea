/** The longest time between the two taps of a double tap. */
export const DOUBLE_TAP_MS = 350;

/** The player's picture, if that is where the event happened. To be called while the event is dispatched. */
export function pictureUnder(event: Event): Element | undefined {
  return event.composedPath().find((node): node is Element => !!(node as Partial<Element>).part?.contains('media'));
}
