import { END_TOLERANCE_SECONDS } from '../../util/time-ranges.js';
import type { Controllable } from '../controllable.js';
import { windowOf } from '../../util/dom.js';

/** A finger that has moved less than this is still tapping. */
const TAP_SLOP_PX = 8;

/** One press on the timeline. A click only seeks. A drag also pauses, so that the thumb stays under the pointer. */
export class Drag {
  /** It is a drag, and not only a click. */
  hasMoved = false;
  /** The browser scrolls the page for a finger or a pen that moves up or down, and cancels the press. */
  readonly isTouch: boolean;
  readonly #media: Controllable;
  readonly #press: PointerEvent;
  readonly #released = new AbortController();
  /** The slider's first input comes from the press itself. */
  #isPastPress = false;
  #hasPaused = false;
  #time = 0;

  constructor(media: Controllable, slider: Element, press: PointerEvent, onRelease: (wasTap: boolean) => void) {
    this.#media = media;
    this.#press = press;
    this.isTouch = press.pointerType !== 'mouse';
    const release = ({ type }: Event): void => {
      onRelease(this.isTouch && type === 'pointerup' && !this.#isPastPress);
      this.#release();
    };
    for (const type of ['pointerup', 'pointercancel'])
      windowOf(slider).addEventListener(type, release, { signal: this.#released.signal });
  }

  /** Whether a touch has become a horizontal drag, with this move or an earlier one. */
  isSliding({ screenX, screenY }: PointerEvent): boolean {
    const [along, across] = [Math.abs(screenX - this.#press.screenX), Math.abs(screenY - this.#press.screenY)];
    return this.isTouch && (this.#isPastPress || along > Math.max(across, TAP_SLOP_PX));
  }

  /** To be called before each seek. */
  move(time: number): void {
    this.#time = time;
    this.hasMoved = this.#isPastPress;
    if (this.hasMoved && this.#media.isPlaying()) this.#hasPaused = this.#media.pause();
    this.#isPastPress = true;
  }

  #release(): void {
    const media = this.#media;
    this.#released.abort();
    if (!this.#hasPaused) return;
    // The slider's last value may be rounded down.
    const isAtEnd = this.#time >= media.duration - END_TOLERANCE_SECONDS;
    void media.play();
    // At the end `play()` starts over, but a viewer who dragged there wants the end.
    if (isAtEnd) media.seek(0, 'end');
  }
}
