import { isWebKitGtk } from '../../util/browser.js';

/** WebKitGTK changes the rate by a seek, which stops playback for longer than a small trim would make up. */
export function seeksToChangeRate(): boolean {
  return isWebKitGtk();
}
