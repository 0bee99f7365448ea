import type { PixelFormat, RawFrame } from '../messages.js';
import { blendFields, type Plane } from './deinterlace.js';
import { send } from './send.js';

/** The line that `showinfo` logs for each frame. */
const FRAME_LINE = / pts:\s*(\S+) .* fmt:(\w+) sar:(\d+)\/(\d+) s:(\d+)x(\d+) i:([PTB]) /;
const MICROSECONDS = 1e6;
const MOST_SPARE_BUFFERS = 4;
const BYTES_PER_SAMPLE: Record<PixelFormat, number> = { yuv420p: 1, yuvj420p: 1, yuv420p10le: 2, rgba: 1 };

type Announcement = Omit<RawFrame, 'pixels'> & { readonly isInterlaced: boolean };

function planesOf({ format, width, height }: Announcement): Plane[] {
  if (format === 'rgba') return [{ offset: 0, stride: 4 * width, rows: height }];
  const bytes = BYTES_PER_SAMPLE[format];
  const luma = { offset: 0, stride: width * bytes, rows: height };
  const chroma = { stride: Math.ceil(width / 2) * bytes, rows: Math.ceil(height / 2) };
  return [luma, { ...chroma, offset: sizeOf(luma) }, { ...chroma, offset: sizeOf(luma) + sizeOf(chroma) }];
}

const sizeOf = ({ stride, rows }: Omit<Plane, 'offset'>): number => stride * rows;

/** Joins the raw video that ffmpeg writes with what it logs of each frame, and sends whole frames to the page. */
export class FrameOutput {
  /** The frames of this job that the page has yet to take. */
  untaken = 0;
  sentBytes = 0;
  #announced: Announcement[] = [];
  #filling?: { bytes: Uint8Array<ArrayBuffer>; filled: number };
  /** Used again, so that memory does not wait for the collector. */
  readonly #spares: ArrayBuffer[] = [];

  beginJob(): void {
    this.untaken = 0;
    this.sentBytes = 0;
    this.#announced = [];
    this.#filling = undefined;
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

  write(written: Uint8Array): void {
    for (let rest = written; rest.length;) {
      const [frame] = this.#announced;
      if (!frame) throw new Error('ffmpeg wrote a frame that it had not announced.');
      this.#filling ??= { bytes: new Uint8Array(this.#bufferFor(frame)), filled: 0 };
      const { bytes, filled } = this.#filling;
      const part = rest.subarray(0, bytes.length - filled);
      bytes.set(part, filled);
      rest = rest.subarray(part.length);
      this.#filling.filled += part.length;
      if (this.#filling.filled === bytes.length) this.#finish(frame, bytes.buffer);
    }
  }

  #bufferFor(frame: Announcement): ArrayBuffer {
    const size = planesOf(frame).reduce((sum, plane) => sum + sizeOf(plane), 0);
    const spare = this.#spares.pop();
    return spare?.byteLength === size ? spare : new ArrayBuffer(size);
  }

  #finish(frame: Announcement, pixels: ArrayBuffer): void {
    this.#announced.shift();
    this.#filling = undefined;
    if (frame.isInterlaced) {
      for (const plane of planesOf(frame)) blendFields(pixels, plane, BYTES_PER_SAMPLE[frame.format]);
    }
    this.untaken++;
    this.sentBytes += pixels.byteLength;
    send({ type: 'frame', frame: { ...frame, pixels } }, [pixels]);
  }
}
