// The faults of browsers' decoders and canvases that no feature test reveals.
import { isFirefox, isWebKit, isWebKitGtk } from '../util/browser.js';

/** After a seek, Firefox and WebKit report the time that was asked for in place of the frame's own. */
export function tellsFrameTimeAfterSeek(): boolean {
  return !isFirefox() && !isWebKit();
}

/** Firefox and WebKit report the true timestamps of frames while they play, so playing a few measures them. */
export function tellsFrameTimeOnlyInPlayback(): boolean {
  return isFirefox() || isWebKit();
}

/** After a pause, Firefox often shows the frame after the last that it has reported. So does WebKitGTK. */
export function tellsLastFrameOfPlayback(): boolean {
  return !isFirefox() && !isWebKit();
}

/** Firefox moves `currentTime` and calls frame callbacks only every 40 ms, while its frames show on time. */
export function tellsTimeCoarsely(): boolean {
  return isFirefox();
}

/** Firefox calls every decoded frame BGRX, although it holds it in 4:2:0 and converts it only when it is read. */
export function overstatesFrameSize(): boolean {
  return isFirefox();
}

/**
 * With no graphics card, Chromium keeps a copy of each `VideoFrame` that is drawn, up to 500 MB of them. It is then also
 * a third cheaper to read the pixels out and put them on the canvas.
 */
export function drawsFramesWastefullyInSoftware(): boolean {
  return !isFirefox() && !isWebKit();
}

/** In Matroska, a seek to a B-frame in Firefox shows the last frame before it that is none. */
export function seeksShortOfMatroskaBFrames(): boolean {
  return isFirefox();
}

/** WebKitGTK's frame callbacks give the timestamps in a file, and ignore its edit list and the time at which it starts. */
export function ignoresStartOfFile(): boolean {
  return isWebKitGtk();
}

/** At a variable frame rate, a seek in WebKitGTK may show a neighbour of the frame at that time. */
export function seeksToNeighbour(): boolean {
  return isWebKitGtk();
}

/** WebKit's `decodeQueueSize` leaves out the packets that it is at work on, which may be four. */
export function understatesDecodeQueue(): boolean {
  return isWebKit();
}

/** Safari's `VideoDecoder` may give frames in the order of decoding. */
export function decodesOutOfOrder(): boolean {
  return isWebKit() && !isWebKitGtk();
}

/** Firefox moves a track that does not begin at 0, by rules of its own. */
export function shiftsTrackStart(): boolean {
  return isFirefox();
}

/** Where an edit list begins within a frame, Chromium leaves that frame out, and moves the next one to the start. */
export function dropsPartOfFirstFrame(): boolean {
  return !isFirefox() && !isWebKit();
}
