import type { Frame } from '../../frames/frame-source.js';
import type { PixelFormat, RawFrame } from './messages.js';
import { displaySizeOf, UPRIGHT, type VideoStream } from './video-stream.js';

/** Prefixes of the pixel formats that have no YUV matrix, and are converted to RGBA. */
const RGB_FAMILIES = ['rgb', 'bgr', 'argb', 'abgr', '0rgb', '0bgr', 'gbr', 'pal', 'mono', 'gray', 'ya', 'bayer', 'xyz'];
const WEB_FORMATS = { yuv420p: 'I420', yuvj420p: 'I420', yuv420p10le: 'I420P10', rgba: 'RGBX' };

function takesTenBits(): boolean {
  try {
    const format = WEB_FORMATS.yuv420p10le as VideoPixelFormat;
    new VideoFrame(new Uint16Array(6), { format, codedWidth: 2, codedHeight: 2, timestamp: 0 }).close();
    return true;
  } catch {
    return false;
  }
}

/** The pixel format to ask of ffmpeg. YUV is preferred, as the browser converts it to RGB much faster. */
export function wantedFormatOf({ pixelFormat, isHdr }: VideoStream): PixelFormat {
  if (typeof VideoFrame === 'undefined' || RGB_FAMILIES.some((name) => pixelFormat.startsWith(name))) return 'rgba';
  if (isHdr && takesTenBits()) return 'yuv420p10le';
  return pixelFormat === 'yuvj420p' ? pixelFormat : 'yuv420p';
}

function videoFrameOf({ format, width, height, pixels }: RawFrame, { colours }: VideoStream): VideoFrame {
  const layout = { format: WEB_FORMATS[format] as VideoPixelFormat, codedWidth: width, codedHeight: height };
  return new VideoFrame(pixels, { ...layout, colorSpace: format === 'rgba' ? undefined : colours, timestamp: 0 });
}

function bitmapOf({ width, height, pixels }: RawFrame): ImageBitmap {
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
  return canvas.transferToImageBitmap();
}

/** `release` gets the frame's memory when it is closed. */
export function toFrame(
  raw: RawFrame,
  video: VideoStream,
  time: number,
  release: (pixels: ArrayBuffer) => void,
): Frame {
  const isPlain = video.turn === UPRIGHT && !video.isHdr && typeof VideoFrame !== 'undefined';
  return {
    time,
    bytes: raw.pixels.byteLength,
    size: displaySizeOf(raw, video.turn),
    draw(context): void {
      const { width, height } = context.canvas;
      const [a, b, c, d] = video.turn;
      const [across, down] = a ? [width, height] : [height, width];
      const image = typeof VideoFrame === 'undefined' ? bitmapOf(raw) : videoFrameOf(raw, video);
      context.save();
      context.setTransform(a, b, c, d, width / 2, height / 2);
      context.drawImage(image, -across / 2, -down / 2, across, down);
      context.restore();
      image.close();
    },
    toVideoFrame: isPlain ? (): VideoFrame => videoFrameOf(raw, video) : undefined,
    close(): void {
      if (raw.pixels.byteLength) release(raw.pixels);
    },
  };
}
