import type { Binding } from './binding.js';
import { DOUBLE_TAP_MS, pictureIn } from './gestures/picture.js';
import { isFullscreen } from './commands.js';

const IDLE_AFTER_MS = 2500;
const HOST_ACTIVITY = ['click', 'input', 'keydown', 'focusin'];
const PLAYER_ACTIVITY = ['keydown', 'media-play', 'pause'];
const POINTER_ACTIVITY = ['pointerdown', 'pointermove'];

/** Sets the CSS state `idle` when controls that lie over the video may hide. */
export class IdleTimer {
  readonly #binding: Binding;
  readonly #states: CustomStateSet;
  #timer?: ReturnType<typeof setTimeout>;
  #isTouched = false;
  #clickedAt = -Infinity;

  constructor(binding: Binding, states: CustomStateSet) {
    this.#binding = binding;
    this.#states = states;
    const wake = (): void => this.wake();
    for (const type of HOST_ACTIVITY) binding.host.addEventListener(type, wake);
    binding.listen(PLAYER_ACTIVITY, wake);
    // A touch wakes a hidden bar only with its click, or the rest of the tap would land on a control that was hidden.
    binding.listen(POINTER_ACTIVITY, ({ pointerType }: PointerEvent) => {
      this.#isTouched = pointerType !== 'mouse';
      if (!this.#isTouched || !states.has('idle')) wake();
    });
    binding.listen(['click'], (event) => this.#clicked(event));
    wake();
  }

  wake(): void {
    clearTimeout(this.#timer);
    this.#states.delete('idle');
    if (this.#states.has('overlay') && this.#binding.media?.isPlaying()) {
      this.#timer = setTimeout(() => this.#rest(), IDLE_AFTER_MS);
    }
  }

  /** A single tap on the video toggles the controls, after a delay so that a second tap cannot land on one. */
  #clicked(event: Event): void {
    const isSingle = event.timeStamp - this.#clickedAt > DOUBLE_TAP_MS;
    this.#clickedAt = event.timeStamp;
    const isOnPicture = pictureIn(event.composedPath(), this.#binding.media);
    if (!this.#isTouched || !this.#states.has('overlay') || !isOnPicture) return this.wake();
    if (isSingle) {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#toggle(), DOUBLE_TAP_MS);
    } else if (this.#states.has('idle')) {
      clearTimeout(this.#timer);
    }
  }

  /** Never hides while stopped, when the controls are the only way to start. */
  #toggle(): void {
    if (this.#states.has('idle')) this.wake();
    else if (!this.#binding.media?.isStopped()) this.#states.add('idle');
  }

  #rest(): void {
    const { host, media } = this.#binding;
    // After a touch, `:hover` sticks.
    const pointedAt = matchMedia('(hover: none)').matches ? ':active' : ':hover';
    // Full screen keeps the focus on the button that opened it, and any key brings the controls back.
    const hasFocus = media && !isFullscreen(media) && host.renderRoot.querySelector(':focus-visible');
    const isInUse = hasFocus || host.renderRoot.querySelector(`[part=menu], ${pointedAt}`);
    if (isInUse) this.wake();
    else if (media?.isPlaying()) this.#states.add('idle');
  }
}
