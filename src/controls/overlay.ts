import type { ReactiveController } from 'lit';
import type { Binding } from './binding.js';
import { isFullscreen } from './commands.js';
import { isAudioOnly } from './controllable.js';
import type { IdleTimer } from './idle-timer.js';
import { Lazy } from './lazy.js';

/** Sets the CSS state `overlay` while controls lie over the picture. The code that hides them there loads with playback. */
export class Overlay implements ReactiveController {
  readonly #binding: Binding;
  readonly #states?: CustomStateSet;
  readonly #isAskedFor: () => boolean;
  readonly #idleTimer: Lazy<IdleTimer>;

  constructor(binding: Binding, states: CustomStateSet | undefined, isAskedFor: () => boolean) {
    this.#binding = binding;
    this.#states = states;
    this.#isAskedFor = isAskedFor;
    this.#idleTimer = new Lazy(binding, async () => new (await import('./idle-timer.js')).IdleTimer(binding, states!));
    binding.host.addController(this);
  }

  get isOverPicture(): boolean {
    return !!this.#states?.has('overlay');
  }

  hostUpdate(): void {
    const isOverPicture = this.#belongsOverPicture();
    if (isOverPicture && this.#binding.media?.isStopped() === false) this.#idleTimer.want();
    if (isOverPicture === this.isOverPicture) return;
    if (isOverPicture) this.#states?.add('overlay');
    else this.#states?.delete('overlay');
    this.#idleTimer.part?.wake();
  }

  #belongsOverPicture(): boolean {
    // Without custom states no style could put it there, so the bar stays below the picture.
    if (!this.#states) return false;
    const { media } = this.#binding;
    if (!media) return this.#isAskedFor();
    return isFullscreen(media) || (this.#isAskedFor() && !isAudioOnly(media));
  }
}
