import type { ReactiveController } from 'lit';
import type { Binding } from './binding.js';
import { isFullscreen } from './commands.js';
import { isAudioOnly } from './controllable.js';

/** Sets the CSS state `overlay` while controls lie over the picture. */
export class Overlay implements ReactiveController {
  readonly #binding: Binding;
  readonly #states?: CustomStateSet;
  readonly #isAskedFor: () => boolean;

  constructor(binding: Binding, states: CustomStateSet | undefined, isAskedFor: () => boolean) {
    this.#binding = binding;
    this.#states = states;
    this.#isAskedFor = isAskedFor;
    binding.host.addController(this);
  }

  get isOverPicture(): boolean {
    return !!this.#states?.has('overlay');
  }

  hostUpdate(): void {
    if (this.#belongsOverPicture()) this.#states?.add('overlay');
    else this.#states?.delete('overlay');
  }

  #belongsOverPicture(): boolean {
    // Without custom states no style could put it there, so the bar stays below the picture.
    if (!this.#states) return false;
    const { media } = this.#binding;
    if (!media) return this.#isAskedFor();
    return isFullscreen(media) || (this.#isAskedFor() && !isAudioOnly(media));
  }
}
