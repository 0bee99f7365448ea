import type { ReactiveController } from 'lit';
import type { Binding } from '../binding.js';
import { Lazy } from '../lazy.js';
import type { Tooltip } from './tooltip.js';
import { isTag } from '../../util/dom.js';

/** Shows a button's tooltip when the mouse or the keyboard rests on it. Until its code has come, the `title` serves. */
export class Tooltips implements ReactiveController {
  readonly #binding: Binding;
  readonly #tooltip: Lazy<Tooltip>;

  constructor(binding: Binding) {
    this.#binding = binding;
    this.#tooltip = new Lazy(binding, async () => new (await import('./tooltip.js')).Tooltip(binding.host));
  }

  /** The host does not hear of moves within its shadow tree. */
  hostConnected(): void {
    const root = this.#binding.host.renderRoot;
    for (const type of ['pointerover', 'focusin']) root.addEventListener(type, this);
  }

  handleEvent(event: PointerEvent): void {
    const button = event.composedPath().find((node) => isTag(node, 'button'));
    if (button) void this.#tooltip.load().then((tooltip) => tooltip?.showSoon(button, event.pointerType === 'mouse'));
  }
}
