/** Firefox updates `currentTime` about every 40 ms. No update for longer than this means playback has stopped. */
const LONGEST_STEP_MS = 45;

/** Interpolates between the updates of a coarse `currentTime`. Lags by up to the interval between two reads. */
export class FineClock {
  #time?: number;
  /** When `currentTime` was first seen to change to `#time`. */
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
