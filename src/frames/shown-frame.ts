import type { Frame } from './frame-source.js';
import { tellsFrameTimeAfterSeek } from './quirks.js';
import type { VideoHandle } from './surface.js';
import { isTag } from '../util/dom.js';

const THUMBNAIL_WIDTH = 96;
const THUMBNAIL_HEIGHT = 54;

/** The timestamp of the frame on screen, where the browser tells it. */
export function timestampOnScreen({ element, offset }: VideoHandle): number | undefined {
  try {
    const frame = new VideoFrame(element);
    const { timestamp } = frame;
    frame.close();
    return tellsFrameTimeAfterSeek() ? timestamp / 1e6 - offset : undefined;
  } catch {
    // There is no WebCodecs, or the image is another origin's.
    return undefined;
  }
}

/** The pixels of a small copy of an image, to know it again by. There are none for another origin's. */
export function likenessOf(picture: HTMLVideoElement | Frame): Uint8ClampedArray | undefined {
  const context = new OffscreenCanvas(THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT).getContext('2d')!;
  if (isTag(picture, 'video')) context.drawImage(picture, 0, 0, THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT);
  else picture.draw(context);
  try {
    return context.getImageData(0, 0, THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT).data;
  } catch {
    return undefined;
  }
}

export function difference(a: Uint8ClampedArray, b: Uint8ClampedArray): number {
  return a.reduce((sum, value, index) => sum + (value - b[index]!) ** 2, 0);
}
