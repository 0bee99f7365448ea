import { isWebKitGtk } from '../../util/browser.js';

/** WebKitGTK changes the rate by a seek, which stalls playback for longer than a small trim would gain. */
export function seeksToChangeRate(): boolean {
  return isWebKitGtk();
}
