// The faults of browsers' Media Source Extensions that no feature test reveals.
import { isFirefox, isWebKit, isWebKitGtk } from '../util/browser.js';

/** With Media Source Extensions, Chromium drops H.264 frames until an IDR frame, so it cannot start in an open GOP. */
export function beginsOnlyAtIdr(): boolean {
  return !isFirefox() && !isWebKit();
}

/** If a frame's duration ends before the next frame starts, a seek between them in Chromium or Firefox may show the next. */
export function seeksByFrameDuration(): boolean {
  return !isWebKit();
}

/** GStreamer's `qtdemux` shifts timestamps until no composition offset is negative, and WebKitGTK does not undo that. */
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

/** WebKitGTK ignores the edit list that makes a stream with B-frames start at 0 (`AppendPipeline.cpp`). */
export function ignoresEditLists(): boolean {
  return isWebKitGtk();
}

/** On a busy machine, Firefox sometimes fires `playing` but does not advance `currentTime` until the next seek. */
export function mayLeaveClockStanding(): boolean {
  return isFirefox();
}

/** A seek while WebKitGTK sets up its decoders fails, or freezes the page, and no event tells when they are ready. */
export function failsSeekDuringDecoderSetUp(): boolean {
  return isWebKitGtk();
}

/** WebKitGTK's error after GStreamer 1.22 has sent end-of-stream to a track that a seek has just flushed. */
export function isSeekRaceError(error: MediaError | null): boolean {
  return !!error?.message.includes('Failed to push buffer');
}

/** On iOS 26.2 the first `ManagedMediaSource` after a cold start may fail, and the next works: https://webkit.org/b/305712 */
export function mayFailFirstMediaSource(): boolean {
  return 'ManagedMediaSource' in globalThis;
}

/** Safari on an iPhone has only `ManagedMediaSource`. */
export function mediaSourceClass(): typeof MediaSource | undefined {
  const scope: { MediaSource?: typeof MediaSource; ManagedMediaSource?: typeof MediaSource } = globalThis;
  return scope.MediaSource ?? scope.ManagedMediaSource;
}
