import type { LitElement, ReactiveController } from 'lit';
import { once } from '../../util/once.js';
import type { FocusWatch, Refuge } from '../../controls/focus-watch.js';

/** Keeps the focus in a host when its element goes, as the keys would go with it. The code loads with the first focus. */
export class FocusKeeper implements ReactiveController {
  readonly #host: LitElement;
  readonly #watch: () => Promise<FocusWatch>;

  constructor(host: LitElement, refuge: Refuge) {
    this.#host = host;
    this.#watch = once(async () => new (await import('../../controls/focus-watch.js')).FocusWatch(host, refuge));
  }

  hostConnected(): void {
    this.#host.renderRoot.addEventListener('focusin', this);
  }

  handleEvent({ target }: Event): void {
    // After a failure, the next focus tries again.
    void Promise.allSettled([this.#watch().then((watch) => watch.follow(target as Element))]);
  }
}
