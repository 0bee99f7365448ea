import { isFirefox, isWebKit } from '../quirks.js';

/** After a seek, Firefox and WebKitGTK report the time asked for in place of the frame's own. */
export const tellsTimestamps = (video: HTMLVideoElement): boolean => !isFirefox(video) && !isWebKit();

/** The timestamp of the frame on screen, where the browser tells it. */
export function timestampOnScreen(video: HTMLVideoElement): number | undefined {
  try {
    const frame = new VideoFrame(video);
    const { timestamp } = frame;
    frame.close();
    return tellsTimestamps(video) ? timestamp / 1e6 : undefined;
  } catch {
    // There is no WebCodecs, or the picture is another origin's.
    return undefined;
  }
}

/** A thumbnail to know the frame on screen again by, unless the picture is another origin's. */
export function fingerprint(video: HTMLVideoElement): string | undefined {
  const context = new OffscreenCanvas(96, 54).getContext('2d')!;
  context.drawImage(video, 0, 0, 96, 54);
  try {
    return context.getImageData(0, 0, 96, 54).data.join();
  } catch {
    return undefined;
  }
}
