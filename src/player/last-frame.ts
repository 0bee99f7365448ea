import { isTag } from '../util/dom.js';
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

  /** To be called until it is true. `onFrame` is called for each frame in that time. */
  showsLastBefore(time: number, { playback, signal }: Media): boolean {
    const { picture: video, currentTime } = playback;
    if (!isTag(video, 'video') || !video.videoWidth) return false;
    // An edit list's pre-roll comes before the media's own zero.
    const offset = video.currentTime - currentTime;
    if (!this.#isWaiting) {
      this.#isWaiting = true;
      signal.addEventListener('abort', this.#giveUp);
      video.requestVideoFrameCallback?.((_, { mediaTime }) => this.#note(mediaTime - offset));
    }
    return (this.#shown ?? NaN) + (isFinite(this.#interval) ? this.#interval : 0) > time - ROUNDING_SECONDS;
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
