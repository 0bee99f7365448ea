import { isTag, onNextFrame } from '../util/dom.js';
import type { Media } from './attempt.js';

/** Containers round their timestamps to this. */
const ROUNDING_SECONDS = 0.002;

/** Follows the frames that a `<video>` shows, to tell when the last one before a time is on screen. */
export class LastFrameWatch {
  readonly #onFrame: () => void;
  #shown?: number;
  #interval = Infinity;
  #isWaiting = false;

  constructor(onFrame: () => void) {
    this.#onFrame = onFrame;
  }

  /** To be called after a seek. */
  reset(): void {
    this.#shown = undefined;
  }

  /** Gives the timestamp of the last frame before `time` once that shows. Until then, `onFrame` is called for each frame. */
  lastBefore(time: number, { playback, signal }: Media): number | undefined {
    const { picture: video, currentTime } = playback;
    if (!isTag(video, 'video') || !video.videoWidth) return undefined;
    // An edit list's pre-roll comes before the media's own zero.
    const offset = video.currentTime - currentTime;
    if (!this.#isWaiting) {
      this.#isWaiting = true;
      signal.addEventListener('abort', this.#giveUp);
      onNextFrame(video, signal, ({ mediaTime }) => this.#note(mediaTime - offset));
    }
    const next = (this.#shown ?? NaN) + (isFinite(this.#interval) ? this.#interval : 0);
    return next > time - ROUNDING_SECONDS ? this.#shown : undefined;
  }

  readonly #giveUp = (): void => {
    this.#isWaiting = false;
    this.#interval = Infinity;
  };

  #note(time: number): void {
    const apart = time - (this.#shown ?? NaN);
    // A callback may skip frames, so the shortest distance is that between two.
    if (apart > ROUNDING_SECONDS) this.#interval = Math.min(this.#interval, apart);
    this.#shown = time;
    this.#isWaiting = false;
    this.#onFrame();
  }
}
