import { MediaCtrlError } from '../util/errors.js';
import { Revision } from '../util/revision.js';

const TIMEOUT_SECONDS = 30;

/** Advances whenever a player of the page has loaded. */
export const arrivals = new Revision();

/** Ends a wait for data that does not come. */
export class StallWatch {
  #timer?: ReturnType<typeof setTimeout>;

  restart(giveUp: (error: MediaCtrlError) => void): void {
    this.cancel();
    const noneHasArrived = arrivals.mark();
    this.#timer = setTimeout(() => {
      // Browsers hold back the media of a tab in the background, and let the players of a gallery take turns.
      if (document.hidden || !noneHasArrived()) this.restart(giveUp);
      else giveUp(new MediaCtrlError('network', `No data has come for ${TIMEOUT_SECONDS} s. Check the network.`));
    }, TIMEOUT_SECONDS * 1000);
  }

  cancel(): void {
    clearTimeout(this.#timer);
  }
}
