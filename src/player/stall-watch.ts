import type { Clock } from '../util/clock.js';
import { MediaCtrlError } from '../util/errors.js';
import { Revision } from '../util/revision.js';
import type { Load } from './load.js';

const TIMEOUT_SECONDS = 30;

/** Advances whenever any player on the page finishes loading. */
export const arrivals = new Revision();

/** Fails the load after 30 s without data. This is the only stall timeout for files. */
export class StallWatch {
  #cancelTimer?: () => void;
  #load?: Load;
  readonly #host: Element;
  readonly #clock: Clock;

  constructor(host: Element, clock: Clock) {
    this.#host = host;
    this.#clock = clock;
  }

  /** `mayRestart` resets a timeout that is already running. */
  watch(load: Load, mayRestart: boolean): void {
    if (load !== this.#load) load.backoff.hurry();
    else if (!mayRestart) return;
    this.#load = load;
    this.#restart();
  }

  cancel(): void {
    this.#load = undefined;
    this.#cancelTimer?.();
    removeEventListener('online', this.#restart);
  }

  readonly #restart = (): void => {
    const load = this.#load!;
    const noneHasArrived = arrivals.mark();
    this.#cancelTimer?.();
    addEventListener('online', this.#restart);
    this.#cancelTimer = this.#clock.after(TIMEOUT_SECONDS * 1000, () => {
      // Keep waiting in a background tab, while other players load (browsers queue them), or offline after loading.
      if (this.#host.ownerDocument.hidden || !noneHasArrived() || (load.media && !navigator.onLine))
        return this.#restart();
      const message = `No data has come for ${TIMEOUT_SECONDS} s. Check the network.`;
      load.giveUp(load.backoff.failure ?? new MediaCtrlError('network', message));
    });
  };
}
