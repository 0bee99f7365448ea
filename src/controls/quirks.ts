// The faults of browsers' rendering that no feature test reveals.
import { isChromiumBefore, isWebKit } from '../util/browser.js';

/**
 * In a page with a `<video>`, Chromium 147 runs a frame on the main thread whenever a compositor animation moves an
 * element. Chromium 156 does not. The versions between are untested.
 */
export function animatesOnMainThread(): boolean {
  return isChromiumBefore(156);
}

/** Before Safari 26, find misses the text that `content-visibility: auto` skips: https://webkit.org/b/283846 */
export function findsNoSkippedText(): boolean {
  return isWebKit();
}
