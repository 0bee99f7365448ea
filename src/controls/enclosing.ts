/** An element and all around it, nearest first, also beyond shadow roots. */
export function enclosingElements(element?: Element): Element[] {
  if (!element) return [];
  return [element, ...enclosingElements(element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host)];
}
