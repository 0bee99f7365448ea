// The ways of systems' media controls that no feature test reveals.
import { isWebKit, isWebKitGtk } from '../../util/browser.js';

/** Apple's lock screen and Control Center have two buttons beside play, and give them to skips if those have handlers. */
export function showsSkipsInPlaceOfTracks(): boolean {
  return isWebKit() && !isWebKitGtk();
}
