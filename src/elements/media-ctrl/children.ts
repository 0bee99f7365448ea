const listeners = new WeakMap<Node, () => void>();
/** One for all players, as a page may have a thousand. */
let observer: MutationObserver | undefined;

function notify(records: MutationRecord[]): void {
  for (const parent of new Set(records.map(({ target }) => target))) listeners.get(parent)?.();
}

/** Calls the listener after children have been added or removed, for as long as the element lives. */
export function observeChildren(element: Element, listener: () => void): void {
  listeners.set(element, listener);
  observer ??= new MutationObserver(notify);
  observer.observe(element, { childList: true });
}
