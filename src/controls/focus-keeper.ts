import type { LitElement, ReactiveController } from 'lit';

/** Moves the focus off a control that an update disables or hides. The browser would drop it, and with it the keys. */
export class FocusKeeper implements ReactiveController {
  readonly #host: LitElement;
  readonly #refuge: () => HTMLElement | null | undefined;
  #focused?: Element | null;

  /** `refuge` gives the element that takes the focus. */
  constructor(host: LitElement, refuge: () => HTMLElement | null | undefined) {
    this.#host = host;
    this.#refuge = refuge;
  }

  hostUpdate(): void {
    this.#focused = this.#host.shadowRoot?.activeElement;
  }

  hostUpdated(): void {
    if (!this.#focused?.matches(':disabled, [hidden]')) return;
    this.#refuge()?.focus({ preventScroll: true });
  }
}
