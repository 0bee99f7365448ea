import type { ReactiveController } from 'lit';
import type { Binding } from './binding.js';
import { EDITOR_SHORTCUTS } from './editor-shortcuts.js';
import { guardOverlay } from './gestures/overlay-guard.js';
import { OutsideKeys } from './outside-keys.js';
import { runShortcut, type Groups } from './shortcuts.js';

/** The input handling that only a player with `keys`, `mediagroup`, `locked-from` or markers needs. */
export class OptInInput implements ReactiveController {
  readonly #binding: Binding;
  readonly #groups: () => Groups;

  constructor(binding: Binding, groups: () => Groups) {
    this.#binding = binding;
    this.#groups = groups;
    new OutsideKeys(binding, (event, target) => this.runShortcut(event, target));
    binding.host.addController(this);
  }

  hostUpdated(): void {
    const { media } = this.#binding;
    if (media) guardOverlay(media);
  }

  runShortcut(event: KeyboardEvent, target: HTMLElement): void {
    const editor = this.#binding.media?.keys.includes('editor') ? EDITOR_SHORTCUTS : undefined;
    runShortcut(event, target, this.#binding, this.#groups(), editor);
  }
}
