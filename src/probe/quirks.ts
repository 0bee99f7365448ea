import { isFirefox } from '../util/browser.js';

/** Firefox plays a video from its first stored frame, also where an edit list hides that. */
export function showsHiddenFrames(): boolean {
  return isFirefox();
}
