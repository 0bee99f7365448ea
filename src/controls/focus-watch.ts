import type { LitElement } from 'lit';

/** The player's `<video>` counts as gone, as the next load takes it out and puts it back. */
const isGone = (element: Element): boolean =>
  element.matches(':disabled, [part=media] video') || !element.getClientRects().length;

/** Gives the element that takes the focus. */
export type Refuge = () => HTMLElement | null | undefined;

const watched = new WeakSet<Element>();

/** The target of an event, as a listener in the host's shadow tree has it. */
export const targetIn = (host: Element, path: readonly Element[]): Element =>
  path.find((node) => node.getRootNode() === host.shadowRoot || host.contains(node) || !node.isConnected) ?? host;

/** Keeps the focus in a player from its first focus on, as the keys would go with it. */
export function keepFocusIn(media: HTMLElement, path: readonly Element[]): void {
  const root = media.shadowRoot;
  if (!root || watched.has(media)) return;
  watched.add(media);
  const watch = new FocusWatch(media as LitElement, () => root.querySelector<HTMLElement>('[data-frame]'));
  root.addEventListener('focusin', ({ target }) => watch.follow(target as Element));
  watch.follow(root.activeElement ?? targetIn(media, path));
}

/** Follows the element that has the focus in a host, and moves the focus when that is disabled, hidden or removed. */
export class FocusWatch {
  readonly #host: LitElement;
  readonly #refuge: Refuge;
  #focused?: Element;
  /** No event tells that CSS has hidden an element. To observe the next within the callback would be an error. */
  readonly #observer = new ResizeObserver(() => setTimeout(() => this.#check()));

  constructor(host: LitElement, refuge: Refuge) {
    this.#host = host;
    this.#refuge = refuge;
    host.addController(this);
    host.renderRoot.addEventListener('focusout', ({ target }) => {
      // Chromium also fires this just before it removes an element.
      queueMicrotask(() => this.#focused === target && !isGone(target as Element) && this.#release());
    });
  }

  /** The element may be gone already, or have lost the focus, while this code was loading. */
  follow(element: Element): void {
    this.#release();
    this.#focused = element;
    if (isGone(element)) this.#check();
    else if (element.matches(':focus-within')) this.#observer.observe(element);
    else this.#release();
  }

  hostUpdated(): void {
    // Only what takes no layout is checked at once.
    if (this.#focused?.matches(':disabled, [hidden]') || this.#focused?.isConnected === false) this.#check();
  }

  #release(): void {
    this.#focused = undefined;
    this.#observer.disconnect();
  }

  #check(): void {
    const element = this.#focused;
    if (!element || !isGone(element)) return;
    this.#release();
    const { activeElement, body } = this.#host.ownerDocument;
    const stillHasFocus = (element.getRootNode() as Partial<ShadowRoot>).activeElement === element;
    if (stillHasFocus || activeElement === body) this.#refuge()?.focus({ preventScroll: true });
  }
}
