// The faults of browsers' Media Source Extensions that no feature test reveals.
import { isFirefox, isWebKit, isWebKitGtk } from '../util/browser.js';

/** On Media Source Extensions, Chromium drops H.264 up to an IDR frame, and so cannot begin in an open GOP. */
export function beginsOnlyAtIdr(): boolean {
  return !isFirefox() && !isWebKit();
}

/** Where a frame's stated duration ends before the next is due, a seek in Chromium or Firefox may go on to that one. */
export function seeksByFrameDuration(): boolean {
  return !isWebKit();
}

/** On a busy machine Firefox now and then fires `playing` and never starts its clock, until the next seek. */
export function mayLeaveClockStanding(): boolean {
  return isFirefox();
}

/** A seek while WebKitGTK sets up its decoders fails, or freezes the page, and no event tells when they are ready. */
export function failsSeekDuringDecoderSetUp(): boolean {
  return isWebKitGtk();
}

/** Safari on an iPhone has only the managed kind of media source. */
export function mediaSourceClass(): typeof MediaSource | undefined {
  const scope: { MediaSource?: typeof MediaSource; ManagedMediaSource?: typeof MediaSource } = globalThis;
  return scope.MediaSource ?? scope.ManagedMediaSource;
}
