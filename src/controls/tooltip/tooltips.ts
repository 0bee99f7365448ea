import type { ReactiveController } from 'lit';
import type { Binding } from '../binding.js';
import { Lazy } from '../lazy.js';
import type { Tooltip } from './tooltip.js';

const DELAY_MS = 400;
const ARRIVALS = ['pointerover', 'focusin'];
const PRESSES = ['pointerdown', 'keydown'];

/** Shows a button's tooltip when the mouse or the keyboard rests on it. Until its code has come, the `title` serves. */
export class Tooltips implements ReactiveController {
  readonly #binding: Binding;
  readonly #tooltip: Lazy<Tooltip>;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(binding: Binding) {
    this.#binding = binding;
    this.#tooltip = new Lazy(binding, async () => new (await import('./tooltip.js')).Tooltip(binding.host));
  }

  /** The host does not hear of moves within its shadow tree. */
  hostConnected(): void {
    const root = this.#binding.host.renderRoot;
    for (const type of [...ARRIVALS, ...PRESSES]) root.addEventListener(type, this);
  }

  handleEvent(event: PointerEvent): void {
    const isPress = PRESSES.includes(event.type);
    const button = event.composedPath().find((node) => node instanceof HTMLButtonElement);
    const isHover = event.type === 'pointerover' && event.pointerType === 'mouse';
    if (isPress || button) clearTimeout(this.#timer);
    if (isPress || !button?.part.contains('button')) return;
    const isWanted = (): boolean => button.matches(isHover ? ':hover' : ':focus-visible');
    const show = async (): Promise<void> => {
      const tooltip = isWanted() ? await this.#tooltip.load() : undefined;
      if (isWanted()) tooltip?.show(button);
    };
    this.#timer = setTimeout(() => void show(), this.#tooltip.part?.isWarm ? 0 : DELAY_MS);
  }
}
