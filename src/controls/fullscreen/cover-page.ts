/** The values at which an ancestor neither contains a fixed element nor stacks it beneath the rest of the page. */
const NEUTRAL_STYLES = {
  'transition-property': 'none',
  transform: 'none',
  translate: 'none',
  rotate: 'none',
  scale: 'none',
  perspective: 'none',
  filter: 'none',
  '-webkit-backdrop-filter': 'none',
  'backdrop-filter': 'none',
  'will-change': 'auto',
  contain: 'none',
  'container-type': 'normal',
  'content-visibility': 'visible',
  'clip-path': 'none',
  isolation: 'auto',
  opacity: '1',
  'z-index': '2147483647',
};

/** Longhands, so that what the page has set for one axis can be put back. */
const NO_SCROLLING = { 'overflow-x': 'hidden', 'overflow-y': 'hidden', 'overscroll-behavior-y': 'none' };

/** Puts an element above the page, and keeps the page from scrolling and from taking the focus, until `signal` aborts. */
export function coverPage(element: HTMLElement, signal: AbortSignal): void {
  const ancestors = ancestorsOf(element);
  overrideStyles(element.ownerDocument.documentElement, NO_SCROLLING, signal);
  // The top layer escapes every ancestor. Safari has popovers from 17 on.
  if ('popover' in (element as object)) showInTopLayer(element, signal);
  else for (const ancestor of ancestors) overrideStyles(ancestor, NEUTRAL_STYLES, signal);
  for (const kept of [element, ...ancestors]) makeSiblingsInert(kept, signal);
}

/** Returns a function that restores the ancestors' scroll positions, which shift when the element leaves the flow. */
export function saveScrollPositions(element: Element): () => void {
  const positions = ancestorsOf(element).map((box) => ({ box, left: box.scrollLeft, top: box.scrollTop }));
  return () => {
    for (const { box, left, top } of positions) box.scrollTo({ left, top, behavior: 'instant' });
  };
}

/** The ancestors in the flat tree: through slots and shadow roots. */
function ancestorsOf(element: Element): HTMLElement[] {
  const root = element.parentNode === element.ownerDocument ? null : (element.parentNode as ShadowRoot | null);
  const parent = (element.assignedSlot ?? element.parentElement ?? root?.host) as HTMLElement | undefined;
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

function showInTopLayer(element: HTMLElement, signal: AbortSignal): void {
  if (element.popover) return;
  element.popover = 'manual';
  element.showPopover();
  signal.addEventListener('abort', () => (element.popover = null));
}

function overrideStyles({ style }: HTMLElement, declarations: Record<string, string>, signal: AbortSignal): void {
  for (const [name, value] of Object.entries(declarations)) {
    const before = [style.getPropertyValue(name), style.getPropertyPriority(name)] as const;
    style.setProperty(name, value, 'important');
    signal.addEventListener('abort', () => style.setProperty(name, ...before));
  }
}

/** Skips dialogs and popovers, which the page may open on top meanwhile. */
function makeSiblingsInert(element: Element, signal: AbortSignal): void {
  for (const sibling of element.parentNode!.children) {
    if (sibling === element || sibling.matches('[inert], dialog, [popover], head')) continue;
    sibling.toggleAttribute('inert', true);
    signal.addEventListener('abort', () => sibling.removeAttribute('inert'));
  }
}
