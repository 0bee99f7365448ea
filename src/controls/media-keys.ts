import type { ReactiveController } from 'lit';
import type { Binding } from './binding.js';
import { Lazy } from './lazy.js';
import { pageState } from './page-state.js';

/** Notes the actions for which the page has a handler of its own, which the Media Session does not tell. */
export function watchActionHandlers(): void {
  const session = globalThis.navigator?.mediaSession as MediaSession | undefined;
  if (!session) return;
  const setActionHandler = session.setActionHandler.bind(session);
  session.setActionHandler = (action, handler): void => {
    setActionHandler(action, handler);
    pageState().isPagesAction[action] = !!handler;
  };
}

/** Gives the media keys to the player that began playing last. The code for that loads after the first frame. */
export class MediaKeys implements ReactiveController {
  readonly #binding: Binding;
  readonly #session: Lazy<ReactiveController>;

  constructor(binding: Binding) {
    this.#session = new Lazy(binding, async () => new (await import('./media-session.js')).SessionLink(binding));
    this.#binding = binding;
  }

  hostUpdate(): void {
    if (this.#binding.media?.readyState && 'mediaSession' in navigator) this.#session.want();
    this.#session.part?.hostUpdate?.();
  }
}
