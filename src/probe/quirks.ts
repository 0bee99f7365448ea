import { isFirefox, isWebKitGtk } from '../util/browser.js';

/** Firefox plays a video from its first stored frame, also where an edit list hides that. */
export function showsHiddenFrames(): boolean {
  return isFirefox();
}

/**
 * WebKitGTK seeks correctly only in WebM and in MP4 with no fragments or trimming edit list. In other files it misses
 * frames, gets the duration wrong or ends early, and subtitles in Matroska can freeze the page.
 */
export function seeksOnlyInPlainFiles(): boolean {
  return isWebKitGtk();
}
