import type { Surface } from '../frames/surface.js';
import { isTag, onNextFrame } from '../util/dom.js';
import type { Media } from './attempt.js';
import type { Playback } from './backend.js';

/** The tolerance for timestamps that a container has rounded. */
const ROUNDING_SECONDS = 0.002;

/** Follows the frames that a `<video>` shows, to tell when the last one before a time is on screen. */
export class LastFrameWatch {
  readonly #onFrame: () => void;
  /** The frame of the last callback. */
  #told?: { readonly time: number; readonly count: number };
  #interval = Infinity;
  #isWaiting = false;
  /** After a seek, Firefox reports the seek target as the frame's time, which would skew the interval. */
  #hasSought = false;

  constructor(onFrame: () => void) {
    this.#onFrame = onFrame;
  }

  /** To be called after a seek. */
  reset(): void {
    this.#told = undefined;
    this.#hasSought = this.#isWaiting;
  }

  /**
   * Returns the timestamp of the last frame before `time` once that shows. Until then, `onFrame` is called for each
   * frame. Pass `position` to extrapolate the shown frame where frame callbacks are unreliable.
   */
  lastBefore(time: number, { playback, signal }: Media, position?: number): number | undefined {
    const { picture, video } = playback as Playback & Partial<Surface>;
    if (!isTag(picture, 'video') || !picture.videoWidth) return undefined;
    if (!this.#isWaiting) {
      this.#isWaiting = true;
      signal.addEventListener('abort', this.#giveUp);
      onNextFrame(picture, signal, ({ mediaTime, presentedFrames }) =>
        this.#note(video?.timeOfFrame(mediaTime) ?? mediaTime, presentedFrames),
      );
    }
    const interval = isFinite(this.#interval) ? this.#interval : 0;
    let shown = this.#told?.time ?? NaN;
    if (position !== undefined) shown += Math.floor((position - ROUNDING_SECONDS - shown) / interval) * interval;
    return shown + interval > time - ROUNDING_SECONDS ? shown : undefined;
  }

  readonly #giveUp = (): void => {
    this.#isWaiting = false;
    this.#interval = Infinity;
  };

  #note(time: number, count: number): void {
    const told = this.#told;
    const apart = told ? (time - told.time) / (count - told.count) : NaN;
    // Browsers may drop frames without counting them, so take the shortest gap as the frame interval.
    if (apart > ROUNDING_SECONDS) this.#interval = Math.min(this.#interval, apart);
    if (!this.#hasSought) this.#told = { time, count };
    this.#isWaiting = this.#hasSought = false;
    this.#onFrame();
  }
}
