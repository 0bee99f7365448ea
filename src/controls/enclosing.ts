/** An element and its ancestors, nearest first, across shadow roots. */
export function enclosingElements(element?: Element): Element[] {
  if (!element) return [];
  // A document has a `host` too, if a form or an image has that name.
  const root = element.parentNode === element.ownerDocument ? null : (element.parentNode as ShadowRoot | null);
  return [element, ...enclosingElements(element.parentElement ?? root?.host)];
}
