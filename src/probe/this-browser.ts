import type { Browser, Observation } from './plan.js';
import { seeksOnlyInPlainFiles, showsHiddenFrames } from './quirks.js';

/** What the plan needs to know of the browser that this runs in. */
export function thisBrowser(observed?: Observation): Browser {
  const video = document.createElement('video');
  return {
    canPlay: (type) => !!video.canPlayType(type),
    showsHiddenFrames: showsHiddenFrames(),
    seeksOnlyInPlainFiles: seeksOnlyInPlainFiles(),
    observed,
  };
}
