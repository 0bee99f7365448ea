import { END_TOLERANCE_SECONDS } from '../../util/time-ranges.js';
import type { Controllable } from '../controllable.js';
import { windowOf } from '../../util/dom.js';

/** One press on the timeline. A click only seeks. A drag also pauses, or playback would run from under the pointer. */
export class Drag {
  /** It is a drag, and not only a click. */
  hasMoved = false;
  readonly #media: Controllable;
  readonly #slider: HTMLInputElement;
  readonly #released = new AbortController();
  /** The slider's first input comes from the press itself. */
  #isPastPress = false;
  #hasPaused = false;

  constructor(media: Controllable, slider: HTMLInputElement, onRelease: () => void) {
    this.#media = media;
    this.#slider = slider;
    const { signal } = this.#released;
    signal.addEventListener('abort', onRelease);
    for (const type of ['pointerup', 'pointercancel'])
      windowOf(slider).addEventListener(type, () => this.#release(), { signal });
  }

  /** To be called for each input of the slider. */
  move(): void {
    this.hasMoved = this.#isPastPress;
    if (this.hasMoved && this.#media.isPlaying()) this.#hasPaused = this.#media.pause();
    this.#isPastPress = true;
  }

  #release(): void {
    const media = this.#media;
    this.#released.abort();
    if (!this.#hasPaused) return;
    // The slider's last value may be rounded down.
    const isAtEnd = this.#slider.valueAsNumber >= media.duration - END_TOLERANCE_SECONDS;
    void media.play();
    // At the end `play()` starts over, but a viewer who dragged there wants the end.
    if (isAtEnd) media.seek(0, 'end');
  }
}
