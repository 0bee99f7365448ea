import type { ReactiveController } from 'lit';
import type { Binding } from './binding.js';
import { isFullscreen } from './commands.js';
import { isAudioOnly } from './controllable.js';
import { DOUBLE_TAP_MS, pictureUnder } from './gestures/picture.js';

const IDLE_AFTER_MS = 2500;
const HOST_ACTIVITY = ['click', 'input', 'keydown', 'focusin'];
const PLAYER_ACTIVITY = ['keydown', 'media-play', 'pause'];
const POINTER_ACTIVITY = ['pointerdown', 'pointermove'];

/** Sets the CSS states `overlay`, while controls lie over the picture, and `idle`, when they may hide. */
export class Overlay implements ReactiveController {
  readonly #binding: Binding;
  readonly #states?: CustomStateSet;
  readonly #isAskedFor: () => boolean;
  #idleTimer?: ReturnType<typeof setTimeout>;
  #isTouched = false;
  #clickedAt = -Infinity;

  constructor(binding: Binding, states: CustomStateSet | undefined, isAskedFor: () => boolean) {
    this.#binding = binding;
    this.#states = states;
    this.#isAskedFor = isAskedFor;
    binding.host.addController(this);

    const wake = (): void => this.#wake();
    for (const type of HOST_ACTIVITY) binding.host.addEventListener(type, wake);
    binding.listen(PLAYER_ACTIVITY, wake);
    // A touch wakes a hidden bar only with its click, or the rest of the tap would land on a control that was hidden.
    binding.listen(POINTER_ACTIVITY, ({ pointerType }: PointerEvent) => {
      this.#isTouched = pointerType !== 'mouse';
      if (!this.#isTouched || !this.#isIdle) wake();
    });
    binding.listen(['click'], (event) => this.#clicked(event));
  }

  get isOverPicture(): boolean {
    return !!this.#states?.has('overlay');
  }

  get #isIdle(): boolean {
    return !!this.#states?.has('idle');
  }

  hostUpdate(): void {
    const isOverPicture = this.#belongsOverPicture();
    if (isOverPicture === this.isOverPicture) return;
    if (isOverPicture) this.#states?.add('overlay');
    else this.#states?.delete('overlay');
    this.#wake();
  }

  #belongsOverPicture(): boolean {
    // Without custom states no style could put it there, so the bar stays below the picture.
    if (!this.#states) return false;
    const { media } = this.#binding;
    if (!media) return this.#isAskedFor();
    return isFullscreen(media) || (this.#isAskedFor() && !isAudioOnly(media));
  }

  /** One tap on the picture shows or hides. That waits, or the second of two taps could land on a control. */
  #clicked(event: Event): void {
    const isSingle = event.timeStamp - this.#clickedAt > DOUBLE_TAP_MS;
    this.#clickedAt = event.timeStamp;
    if (!this.#isTouched || !this.isOverPicture || !pictureUnder(event)) return this.#wake();
    if (isSingle) {
      clearTimeout(this.#idleTimer);
      this.#idleTimer = setTimeout(() => this.#toggle(), DOUBLE_TAP_MS);
    } else if (this.#isIdle) {
      clearTimeout(this.#idleTimer);
    }
  }

  /** Before playback has begun, the controls are the only way to begin it. */
  #toggle(): void {
    if (this.#isIdle) this.#wake();
    else if (!this.#binding.media?.isStopped()) this.#states?.add('idle');
  }

  #wake(): void {
    clearTimeout(this.#idleTimer);
    this.#states?.delete('idle');
    if (this.isOverPicture && this.#binding.media?.isPlaying()) {
      this.#idleTimer = setTimeout(() => this.#rest(), IDLE_AFTER_MS);
    }
  }

  #rest(): void {
    const { host, media } = this.#binding;
    // After a touch, `:hover` sticks.
    const pointedAt = matchMedia('(hover: none)').matches ? ':active' : ':hover';
    const isInUse = host.renderRoot.querySelector(`:focus-visible, [part=menu], ${pointedAt}`);
    if (isInUse) this.#wake();
    else if (media?.isPlaying()) this.#states?.add('idle');
  }
}
