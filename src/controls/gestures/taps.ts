import type { Binding } from '../binding.js';
import { skip, toggleFullscreen } from '../commands.js';
import { runWithFeedback } from '../feedback/give-feedback.js';
import { guardOverlay, RUN_OF_TAPS_MS } from './overlay-guard.js';
import { DOUBLE_TAP_MS } from './picture.js';

/** The share of the video's width that counts as each side. */
const SIDE = 0.4;

/** -1 for the left, 1 for the right, and 0 for the middle. Time runs from left to right on every page. */
function sideOf({ clientX }: MouseEvent, picture: Element): number {
  const { left, width } = picture.getBoundingClientRect();
  const share = (clientX - left) / width;
  if (share < SIDE) return -1;
  return share > 1 - SIDE ? 1 : 0;
}

/** A double tap at either side of the video skips, and one in the middle enters or leaves full screen. */
export class Taps {
  readonly #binding: Binding;
  #last?: { side: number; time: number; skips: number };

  constructor(binding: Binding) {
    this.#binding = binding;
  }

  /** Uses the event's timestamp, as the first taps may have waited for this chunk. */
  tap(event: MouseEvent, picture: Element): void {
    const { media } = this.#binding;
    const last = this.#last;
    const side = sideOf(event, picture);
    const time = event.timeStamp;
    const follows = last?.side === side && time - last.time <= (last.skips ? RUN_OF_TAPS_MS : DOUBLE_TAP_MS);
    this.#last = { side, time, skips: 0 };
    if (!media || !follows) return;
    if (side === 0) {
      this.#last = undefined;
      toggleFullscreen(media);
    } else if (media.can('seek')) {
      this.#last.skips = last.skips + 1;
      guardOverlay(media).noteSkip(event);
      runWithFeedback(this.#binding, side < 0 ? 'rewind' : 'fast-forward', () => skip(media, side));
    }
  }
}
