/** Firefox moves `currentTime` in steps of about 40 ms. One that stands for longer than this has stopped. */
const LONGEST_STEP_SECONDS = 0.08;
/** The estimate gives way to the element by this fraction of the difference, each time that it is ahead. */
const YIELD = 0.05;

/** The position of a playing `<video>`, also between the updates of its `currentTime`. */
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
