import type { ReactiveController, ReactiveElement } from 'lit';

/** Declarations for `:host`, which give way to any rule of the page's for the player. */
export class HostSheet implements ReactiveController {
  readonly #host: ReactiveElement;
  #sheet?: CSSStyleSheet;

  constructor(host: ReactiveElement) {
    this.#host = host;
    host.addController(this);
  }

  set(declarations: string): void {
    this.#sheet ??= new CSSStyleSheet();
    this.#sheet.replaceSync(`:host{${declarations}}`);
    this.#adopt();
  }

  hostConnected(): void {
    this.#adopt();
  }

  #adopt(): void {
    // A sheet can be adopted only in the document that made it, and is dropped on the way to another.
    if (this.#host.ownerDocument !== document) return;
    const sheets = this.#host.shadowRoot?.adoptedStyleSheets;
    if (this.#sheet && !sheets?.includes(this.#sheet)) sheets?.push(this.#sheet);
  }
}
