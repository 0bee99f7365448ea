import type { Clock } from '../util/clock.js';
import { MediaCtrlError } from '../util/errors.js';
import { Revision } from '../util/revision.js';
import type { Load } from './load.js';

const TIMEOUT_SECONDS = 30;

/** Advances whenever a player of the page has loaded. */
export const arrivals = new Revision();

/** Ends a wait for data that does not come. It is the one place where a file is given up. */
export class StallWatch {
  #cancelTimer?: () => void;
  #load?: Load;
  readonly #host: Element;
  readonly #clock: Clock;

  constructor(host: Element, clock: Clock) {
    this.#host = host;
    this.#clock = clock;
  }

  /** `mayRestart` gives a wait that is under way its whole time again. */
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
      // Browsers hold back the media of a tab in the background, and let the players of a gallery take turns.
      if (this.#host.ownerDocument.hidden || !noneHasArrived() || (load.media && !navigator.onLine))
        return this.#restart();
      const message = `No data has come for ${TIMEOUT_SECONDS} s. Check the network.`;
      load.giveUp(load.backoff.failure ?? new MediaCtrlError('network', message));
    });
  };
}
