/** Firefox's steps are 40 ms apart, and a little late. A position that stands for longer has stopped. */
const LONGEST_STEP_MS = 45;

/** The position between the steps of a coarse `currentTime`. It lags by as much as the time between two readings. */
export class FineClock {
  #time?: number;
  /** When the position was first seen at `#time`, if it has moved there. */
  #steppedAt?: number;

  /** To be called when playback has stopped or jumped. */
  reset(): void {
    this.#time = this.#steppedAt = undefined;
  }

  /** `now` is in ms. */
  read(time: number, rate: number, now: number): number {
    if (time !== (this.#time ?? time)) this.#steppedAt = now;
    this.#time = time;
    return time + (Math.min(now - (this.#steppedAt ?? now), LONGEST_STEP_MS) / 1000) * rate;
  }
}
