import type { LitElement } from 'lit';

/** The player's `<video>` counts as gone, as the next load takes it out and puts it back. */
const isGone = (element: Element): boolean =>
  element.matches(':disabled, [part=media] video') || !element.getClientRects().length;

/** Returns the element to focus when the focused one disappears. */
export type Refuge = () => HTMLElement | null | undefined;

const watched = new WeakSet<Element>();

/** The event's target as seen from the host's shadow tree. */
export const targetIn = (host: Element, path: readonly Element[]): Element =>
  path.find((node) => node.getRootNode() === host.shadowRoot || host.contains(node) || !node.isConnected) ?? host;

/** Keeps the focus inside a player once it has had it, as the shortcuts would otherwise stop working. */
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
  /** Detects hiding by CSS, which fires no event. Deferred, as observing within the callback raises a loop error. */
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
    // Check now only what needs no layout. The `ResizeObserver` catches the rest.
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
