import { nextTask } from '../util/delay.js';
import { Wakeup } from '../util/wakeup.js';

/** The longest that a read or write loop may block the event loop. */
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

  /** Waits while paused. Also yields every 20 ms, or a stream that never blocks would starve `stop()`. */
  async mayGoOn(): Promise<boolean> {
    if (performance.now() > this.#sliceEnd) {
      await nextTask();
      this.#sliceEnd = performance.now() + SLICE_MS;
    }
    while (this.paused && !this.over) await this.#changed.wait();
    return !this.over;
  }

  /** Settles as `work` does, or resolves undefined when the run ends, so that a stalled source cannot block it. */
  unlessOver<Result>(work: Promise<Result>): Promise<Result | undefined> {
    return new Promise((resolve, reject) => {
      this.#abandon = resolve;
      if (this.over) resolve(undefined);
      Promise.resolve(work).then(resolve, reject);
    });
  }
}
