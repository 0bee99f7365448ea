import { MediaCtrlError } from './errors.js';

const PATIENCE_SECONDS = 30;

/** Counts the loads of the page that have succeeded. */
let arrivals = 0;

export const noteArrival = (): number => arrivals++;

/** Ends a wait for data that does not come. */
export class StallWatch {
  #timer?: ReturnType<typeof setTimeout>;

  /** Starts the time anew, or without `giveUp` only cancels it. */
  set(giveUp?: (error: MediaCtrlError) => void): void {
    clearTimeout(this.#timer);
    if (!giveUp) return;
    const seen = arrivals;
    this.#timer = setTimeout(() => {
      // Browsers hold back the media of a tab in the background, and let the players of a gallery take turns.
      if (document.hidden || seen !== arrivals) this.set(giveUp);
      else giveUp(new MediaCtrlError('network', `No data has come for ${PATIENCE_SECONDS} s. Check the network.`));
    }, PATIENCE_SECONDS * 1000);
  }
}
