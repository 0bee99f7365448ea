// The faults of browsers that no feature test reveals, and that only the lazy parts of a backend meet.
import { isWebKitGtk } from '../util/browser.js';

/** Chromium reads no further than the header of a file whose server answers ranges. WebKitGTK says so of any stream. */
export function restsAtHeader({ readyState, buffered }: HTMLVideoElement): boolean {
  return !isWebKitGtk() && readyState === HTMLMediaElement.HAVE_ENOUGH_DATA && !buffered.length;
}
