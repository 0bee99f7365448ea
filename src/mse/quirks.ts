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

/** GStreamer's `qtdemux` delays a fragment until no composition offset is negative, and WebKitGTK does not take that back. */
export function shiftsNegativeOffsets(): boolean {
  return isWebKitGtk();
}

/**
 * At a seek WebKitGTK flushes its tracks one by one, in the order of the hashes of their IDs. Near the end of the stream,
 * GStreamer 1.22 may have the audio's thread wait on the video's queue. If the audio is flushed first, the page freezes.
 */
export function flushesTracksInHashOrder(): boolean {
  return isWebKitGtk();
}

/** WebKitGTK ignores the edit list by which a stream with B-frames has its first frame show at 0 (`AppendPipeline.cpp`). */
export function ignoresEditLists(): boolean {
  return isWebKitGtk();
}

/** On a busy machine Firefox now and then fires `playing` and never starts its clock, until the next seek. */
export function mayLeaveClockStanding(): boolean {
  return isFirefox();
}

/** A seek while WebKitGTK sets up its decoders fails, or freezes the page, and no event tells when they are ready. */
export function failsSeekDuringDecoderSetUp(): boolean {
  return isWebKitGtk();
}

/** GStreamer 1.22 may send the end of the stream to a track that a seek has just flushed, and WebKitGTK then fails with these words. */
export function isSeekRaceError(error: MediaError | null): boolean {
  return !!error?.message.includes('Failed to push buffer');
}

/** On iOS 26.2 the first `ManagedMediaSource` after a cold start may fail, and the next works: https://webkit.org/b/305712 */
export function mayFailFirstMediaSource(): boolean {
  return 'ManagedMediaSource' in globalThis;
}

/** Safari on an iPhone has only the managed kind of media source. */
export function mediaSourceClass(): typeof MediaSource | undefined {
  const scope: { MediaSource?: typeof MediaSource; ManagedMediaSource?: typeof MediaSource } = globalThis;
  return scope.MediaSource ?? scope.ManagedMediaSource;
}
