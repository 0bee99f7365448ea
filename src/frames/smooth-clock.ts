/** Firefox updates `currentTime` about every 40 ms. The estimate runs at most this far ahead of it. */
const LONGEST_STEP_SECONDS = 0.08;
/** Each read moves the estimate back towards `currentTime` by this fraction of its lead, to correct drift. */
const YIELD = 0.05;

/** Interpolates the position of a playing `<video>` between the updates of its `currentTime`. */
export class SmoothClock {
  readonly #video: HTMLVideoElement;
  #anchor?: { time: number; at: number };

  constructor(video: HTMLVideoElement) {
    this.#video = video;
  }

  get time(): number {
    const { currentTime, playbackRate } = this.#video;
    const at = performance.now() / 1000;
    const estimate = this.#anchor ? this.#anchor.time + (at - this.#anchor.at) * playbackRate : currentTime;
    const lead = Math.max(0, Math.min(estimate - currentTime, LONGEST_STEP_SECONDS * playbackRate));
    this.#anchor = { time: currentTime + lead * (1 - YIELD), at };
    return currentTime + lead;
  }

  /** To be called when the element has stopped or jumped. */
  reset(): void {
    this.#anchor = undefined;
  }
}
