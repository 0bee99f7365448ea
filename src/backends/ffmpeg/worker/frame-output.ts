import type { PixelFormat, RawFrame } from '../messages.js';
import { planeOf } from './internals.js';
import { blendFields, copyPlane, type Plane } from './planes.js';
import { send } from './send.js';

/** The line that `showinfo` logs for each frame. */
const FRAME_LINE = / pts:\s*(\S+) .* fmt:(\w+) sar:(\d+)\/(\d+) s:(\d+)x(\d+) i:([PTB]) /;
const MICROSECONDS = 1e6;
const MOST_SPARE_BUFFERS = 4;
const BYTES_PER_SAMPLE: Record<PixelFormat, number> = { yuv420p: 1, yuvj420p: 1, yuv420p10le: 2, rgba: 1 };

type Announcement = Omit<RawFrame, 'pixels'> & { readonly isInterlaced: boolean };

function planesOf({ format, width, height }: Announcement, avFrame: Uint8Array): Plane[] {
  const bytes = BYTES_PER_SAMPLE[format];
  const luma = { rowBytes: width * bytes, rows: height };
  const chroma = { rowBytes: Math.ceil(width / 2) * bytes, rows: Math.ceil(height / 2) };
  const sizes = format === 'rgba' ? [{ rowBytes: 4 * width, rows: height }] : [luma, chroma, chroma];
  return sizes.map((size, index) => ({ ...size, ...planeOf(avFrame, index) }));
}

const sizeOf = ({ rowBytes, rows }: Plane): number => rowBytes * rows;

/** Pairs each frame that ffmpeg writes with its `showinfo` line, and posts its pixels to the page. */
export class FrameOutput {
  /** The frames of this job that the page has yet to take. */
  untaken = 0;
  sentBytes = 0;
  #announced: Announcement[] = [];
  /** Buffers that the page has returned. Reusing them avoids waiting for garbage collection. */
  readonly #spares: ArrayBuffer[] = [];

  beginJob(): void {
    this.untaken = 0;
    this.sentBytes = 0;
    this.#announced = [];
  }

  addSpare(pixels: ArrayBuffer): void {
    if (this.#spares.length < MOST_SPARE_BUFFERS) this.#spares.push(pixels);
  }

  noteLogLine(line: string): void {
    const match = line.includes('showinfo') && FRAME_LINE.exec(line);
    if (!match) return;
    const [, pts, format, across, down, width, height, scan] = match;
    this.#announced.push({
      timestamp: Number(pts) / MICROSECONDS,
      format: format as PixelFormat,
      width: Number(width),
      height: Number(height),
      pixelAspect: Number(across) / Number(down) || 1,
      isInterlaced: scan !== 'P',
    });
  }

  /** `avFrame` lies in ffmpeg's memory, as do the planes that it points to. */
  write(avFrame: Uint8Array): void {
    const frame = this.#announced.shift();
    if (!frame) throw new Error('ffmpeg wrote a frame that it had not announced.');
    const planes = planesOf(frame, avFrame);
    const pixels = this.#bufferOf(planes.reduce((sum, plane) => sum + sizeOf(plane), 0));
    let offset = 0;
    for (const plane of planes) {
      const target = new Uint8Array(pixels, offset);
      if (frame.isInterlaced) blendFields(avFrame.buffer, plane, target, BYTES_PER_SAMPLE[frame.format]);
      else copyPlane(avFrame.buffer, plane, target);
      offset += sizeOf(plane);
    }
    this.untaken++;
    this.sentBytes += pixels.byteLength;
    send({ type: 'frame', frame: { ...frame, pixels } }, [pixels]);
  }

  #bufferOf(size: number): ArrayBuffer {
    const spare = this.#spares.pop();
    return spare?.byteLength === size ? spare : new ArrayBuffer(size);
  }
}
