import { nextTask } from '../util/delay.js';
import { Wakeup } from '../util/wakeup.js';

/** The longest that a pump may keep the event loop from other work. */
const SLICE_MS = 20;

/** One `play()` or `record()` of a file stream, from its start until it is over. */
export class Run {
  paused = false;
  over = false;
  /** The sound stream's stop, once the run is over. */
  stopping?: Promise<unknown>;
  readonly #changed = new Wakeup();
  #abandon?: (nothing: undefined) => void;
  #sliceEnd = 0;

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.#changed.wake();
  }

  end(): void {
    this.over = true;
    this.#changed.wake();
    this.#abandon?.(undefined);
  }

  /** Waits out a pause. Streams that never wait would otherwise starve the call that is to stop them. */
  async mayGoOn(): Promise<boolean> {
    if (performance.now() > this.#sliceEnd) {
      await nextTask();
      this.#sliceEnd = performance.now() + SLICE_MS;
    }
    while (this.paused && !this.over) await this.#changed.wait();
    return !this.over;
  }

  /** Does not wait for a source that has stalled. */
  unlessOver<Result>(work: Promise<Result>): Promise<Result | undefined> {
    return new Promise((resolve, reject) => {
      this.#abandon = resolve;
      if (this.over) resolve(undefined);
      Promise.resolve(work).then(resolve, reject);
    });
  }
}
