// The faults of browsers' decoders and canvases that no feature test reveals.
import { isFirefox, isWebKit, isWebKitGtk } from '../util/browser.js';

/** False in Firefox and WebKit, which after a seek report the seek target instead of the frame's timestamp. */
export function tellsFrameTimeAfterSeek(): boolean {
  return !isFirefox() && !isWebKit();
}

/** Firefox and WebKit report the true timestamps of frames while they play, so playing a few measures them. */
export function tellsFrameTimeOnlyInPlayback(): boolean {
  return isFirefox() || isWebKit();
}

/** False in Firefox and WebKit. After a pause, Firefox and WebKitGTK often show one frame past the last frame callback. */
export function tellsLastFrameOfPlayback(): boolean {
  return !isFirefox() && !isWebKit();
}

/** Firefox updates `currentTime` and runs frame callbacks only every 40 ms, although frames show on time. */
export function tellsTimeCoarsely(): boolean {
  return isFirefox();
}

/** Firefox reports every decoded frame as BGRX, although it stores 4:2:0 and converts only when the frame is read. */
export function overstatesFrameSize(): boolean {
  return isFirefox();
}

/**
 * With no GPU, Chromium keeps a copy of each `VideoFrame` that is drawn, up to 500 MB. `copyTo` with `putImageData`
 * avoids that, and is a third cheaper.
 */
export function drawsFramesWastefullyInSoftware(): boolean {
  return !isFirefox() && !isWebKit();
}

/** In Matroska, a seek to a B-frame in Firefox shows the preceding I- or P-frame. */
export function seeksShortOfMatroskaBFrames(): boolean {
  return isFirefox();
}

/** WebKitGTK's frame callbacks give the file's raw timestamps, ignoring its edit list and its start time. */
export function ignoresStartOfFile(): boolean {
  return isWebKitGtk();
}

/** At a variable frame rate, a seek in WebKitGTK may show a neighbour of the frame at that time. */
export function seeksToNeighbour(): boolean {
  return isWebKitGtk();
}

/** WebKit's `decodeQueueSize` omits the packets that are being decoded, which may be four. */
export function understatesDecodeQueue(): boolean {
  return isWebKit();
}

/** Safari's `VideoDecoder` may output frames in decode order. */
export function decodesOutOfOrder(): boolean {
  return isWebKit() && !isWebKitGtk();
}

/** Firefox shifts the timestamps of a track that does not start at 0, by rules of its own. */
export function shiftsTrackStart(): boolean {
  return isFirefox();
}

/** Where an edit list begins within a frame, Chromium leaves that frame out, and moves the next one to the start. */
export function dropsPartOfFirstFrame(): boolean {
  return !isFirefox() && !isWebKit();
}
