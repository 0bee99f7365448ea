import { isFirefox, isWebKitGtk } from '../util/browser.js';

/** Firefox plays a video from its first stored frame, also where an edit list hides that. */
export function showsHiddenFrames(): boolean {
  return isFirefox();
}

/**
 * WebKitGTK opens nearly every video, but seeks rightly only in WebM and in MP4 that is not fragmented or cut. In other
 * files it misses frames, misjudges the length or takes a cut for the end, and subtitles in Matroska can freeze the page.
 */
export function seeksOnlyInPlainFiles(): boolean {
  return isWebKitGtk();
}
