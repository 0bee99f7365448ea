// Behaviour of system media controls that no feature test reveals.
import { isWebKit, isWebKitGtk } from '../../util/browser.js';

/** Apple's lock screen has two buttons beside play, and shows skips there instead of tracks if skips have handlers. */
export function showsSkipsInPlaceOfTracks(): boolean {
  return isWebKit() && !isWebKitGtk();
}
