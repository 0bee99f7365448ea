import { onNextFrame } from '../util/dom.js';
import type { Frame } from './frame-source.js';
import { tellsFrameTimeAfterSeek, tellsLastFrameOfPlayback } from './quirks.js';
import type { VideoHandle } from './surface.js';

const THUMBNAIL_WIDTH = 96;
const THUMBNAIL_HEIGHT = 54;

/** The media time of a `VideoFrame` taken from the `<video>`. Undefined in browsers where that is unreliable. */
export function timestampOf({ timestamp }: VideoFrame, { offset }: VideoHandle): number | undefined {
  return tellsFrameTimeAfterSeek() ? timestamp / 1e6 - offset : undefined;
}

/** The same, for the frame on screen. */
export function timestampOnScreen(video: VideoHandle): number | undefined {
  try {
    const frame = new VideoFrame(video.element);
    const timestamp = timestampOf(frame, video);
    frame.close();
    return timestamp;
  } catch {
    // There is no WebCodecs, or the video is cross-origin.
    return undefined;
  }
}

/**
 * A cross-origin video cannot be made into a `VideoFrame`, so follow its frame callbacks. The returned function gives
 * the timestamp of the last frame presented, unless a seek has begun since.
 */
export function watchPlayedFrames(video: VideoHandle): () => number | undefined {
  const {
    element,
    context: { signal },
  } = video;
  let played: number | undefined;
  const note = ({ mediaTime }: VideoFrameCallbackMetadata): void => {
    if (!element.seeking) played = video.timeOfFrame(mediaTime);
    onNextFrame(element, signal, note);
  };
  if (tellsLastFrameOfPlayback() && !likenessOf(element)) onNextFrame(element, signal, note);
  element.addEventListener('seeking', () => (played = undefined), { signal });
  return () => (element.seeking ? undefined : played);
}

/** The pixels of a 96×54 thumbnail, for comparing frames. Undefined for cross-origin video. */
export function likenessOf(picture: CanvasImageSource | Frame): Uint8ClampedArray | undefined {
  const context = new OffscreenCanvas(THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT).getContext('2d')!;
  if ('draw' in picture) picture.draw(context);
  else context.drawImage(picture, 0, 0, THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT);
  try {
    return context.getImageData(0, 0, THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT).data;
  } catch {
    return undefined;
  }
}

export function difference(a: Uint8ClampedArray, b: Uint8ClampedArray): number {
  return a.reduce((sum, value, index) => sum + (value - b[index]!) ** 2, 0);
}
