import { MediaCtrlError } from '../util/errors.js';
import { Revision } from '../util/revision.js';
import type { Load } from './load.js';

const TIMEOUT_SECONDS = 30;

/** Advances whenever a player of the page has loaded. */
export const arrivals = new Revision();

/** Ends a wait for data that does not come. It is the one place where a file is given up. */
export class StallWatch {
  #timer?: ReturnType<typeof setTimeout>;
  #load?: Load;
  readonly #host: Element;

  constructor(host: Element) {
    this.#host = host;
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
    clearTimeout(this.#timer);
    removeEventListener('online', this.#restart);
  }

  readonly #restart = (): void => {
    const load = this.#load!;
    const noneHasArrived = arrivals.mark();
    clearTimeout(this.#timer);
    addEventListener('online', this.#restart);
    this.#timer = setTimeout(() => {
      // Browsers hold back the media of a tab in the background, and let the players of a gallery take turns.
      if (this.#host.ownerDocument.hidden || !noneHasArrived() || (load.media && !navigator.onLine))
        return this.#restart();
      const message = `No data has come for ${TIMEOUT_SECONDS} s. Check the network.`;
      load.giveUp(load.backoff.failure ?? new MediaCtrlError('network', message));
    }, TIMEOUT_SECONDS * 1000);
  };
}
