import type { ReactiveController, ReactiveElement } from 'lit';
import { adopt } from '../../util/adopt.js';

/** Declarations for `:host`, which any page rule for the player overrides. */
export class HostSheet implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #style = { cssText: '' };

  constructor(host: ReactiveElement) {
    this.#host = host;
    host.addController(this);
  }

  set(declarations: string): void {
    this.#style.cssText = `:host{${declarations}}`;
    this.hostConnected();
  }

  hostConnected(): void {
    const root = this.#host.shadowRoot;
    if (root && this.#style.cssText) adopt(root, this.#style)?.replaceSync(this.#style.cssText);
  }
}
