import { tellsFrameTimeAfterSeek } from '../quirks.js';

const THUMBNAIL_WIDTH = 96;
const THUMBNAIL_HEIGHT = 54;

/** The timestamp of the frame on screen, where the browser tells it. */
export function timestampOnScreen(video: HTMLVideoElement): number | undefined {
  try {
    const frame = new VideoFrame(video);
    const { timestamp } = frame;
    frame.close();
    return tellsFrameTimeAfterSeek() ? timestamp / 1e6 : undefined;
  } catch {
    // There is no WebCodecs, or the picture is another origin's.
    return undefined;
  }
}

/** A thumbnail to know the frame on screen again by, unless the picture is another origin's. */
export function fingerprint(video: HTMLVideoElement): string | undefined {
  const context = new OffscreenCanvas(THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT).getContext('2d')!;
  context.drawImage(video, 0, 0, THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT);
  try {
    return context.getImageData(0, 0, THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT).data.join();
  } catch {
    return undefined;
  }
}
