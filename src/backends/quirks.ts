// Browser faults that only lazily loaded backend code meets, and that no feature test reveals.
import { isWebKitGtk } from '../util/browser.js';

/** Chromium reads only the header of a file whose server answers ranges. In WebKitGTK, a stream has that state too. */
export function restsAtHeader({ readyState, buffered }: HTMLVideoElement): boolean {
  return !isWebKitGtk() && readyState === HTMLMediaElement.HAVE_ENOUGH_DATA && !buffered.length;
}
