import type { TemplateResult } from 'lit';
import type { Binding } from '../binding.js';
import { isLive } from '../controllable.js';
import { Lazy } from '../lazy.js';
import type { LiveButton } from './live-button.js';

/** The live button. Its code loads with the first live stream. */
export class Live {
  readonly #binding: Binding;
  readonly #button: Lazy<LiveButton>;

  constructor(binding: Binding) {
    this.#binding = binding;
    this.#button = new Lazy(binding, async () => new (await import('./live-button.js')).LiveButton(binding));
  }

  render(slot?: string): TemplateResult | undefined {
    return isLive(this.#binding.media) ? this.#button.want()?.render(slot) : undefined;
  }
}
