import type { ReactiveController } from 'lit';
import type { Binding } from './binding.js';
import { guardOverlay } from './gestures/overlay-guard.js';
import { OutsideKeys } from './outside-keys.js';
import { runShortcut, type Groups } from './shortcuts.js';

/** The input handling that only a player with global keys, `mediagroup`, `locked-from` or markers needs. */
export class OptInInput implements ReactiveController {
  readonly #binding: Binding;

  constructor(binding: Binding, groups: () => Groups) {
    this.#binding = binding;
    new OutsideKeys(binding, (event, target) => runShortcut(event, target, binding, groups()));
    binding.host.addController(this);
  }

  hostUpdated(): void {
    const { media } = this.#binding;
    if (media) guardOverlay(media);
  }
}
