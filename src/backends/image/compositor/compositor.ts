import { timeSlicer } from '../../../util/time-slice.js';
import type { FrameDecoder } from '../frame-decoder.js';
import type { FrameEntry } from '../frame-index.js';
import { demuxApng } from './apng.js';
import type { Demuxed, SubFrame } from './demuxed.js';
import { demuxGif } from './gif.js';
import { demuxWebp } from './webp.js';

const MAX_CHECKPOINT_BYTES = 32 * 2 ** 20;
const MIN_CHECKPOINT_INTERVAL = 8;

type Context = OffscreenCanvasRenderingContext2D;

/** `willReadFrequently` keeps it in main memory, as a GPU canvas loses its pixels when its context is lost. */
const createContext = ({ width, height }: Demuxed): Context =>
  new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;

function replaceAll(context: Context, image?: CanvasImageSource): void {
  context.clearRect(0, 0, context.canvas.width, context.canvas.height);
  if (image) context.drawImage(image, 0, 0);
}

/**
 * Stands in for `ImageDecoder`, for GIF, APNG and WebP. The browser decodes each frame as a still file, and this
 * blends and disposes of them.
 */
export class Compositor implements FrameDecoder {
  readonly #type: string;
  readonly #file: Demuxed;
  readonly #output: Context;
  /** The composited result of the frames before `#position`, over which that frame is drawn. */
  readonly #backdrop: Context;
  #position = 0;
  /** The backdrops of frames that a seek has passed, so that a step back need not start from the first frame. */
  readonly #checkpoints = new Map<number, ImageBitmap>();
  readonly #checkpointInterval: number;
  /** The last decoded frame. Playback draws it twice: to show it, and into the next backdrop. */
  #still?: { frame: SubFrame; image: ImageBitmap };
  #isClosed = false;

  constructor(type: string, data: Uint8Array<ArrayBuffer>, entries: readonly FrameEntry[]) {
    const demux = { 'image/gif': demuxGif, 'image/png': demuxApng }[type] ?? demuxWebp;
    this.#type = type;
    this.#file = demux(data, entries);
    this.#output = createContext(this.#file);
    this.#backdrop = createContext(this.#file);
    const maxCheckpoints = Math.floor(MAX_CHECKPOINT_BYTES / (4 * this.#file.width * this.#file.height));
    this.#checkpointInterval = Math.max(MIN_CHECKPOINT_INTERVAL, Math.ceil(entries.length / (maxCheckpoints + 1)));
  }

  async decode(index: number): Promise<ImageBitmap> {
    const giveWay = timeSlicer();
    this.#startNear(index);
    while (this.#position < index) {
      await this.#advance();
      if (this.#position < index) this.#saveCheckpoint();
      await giveWay();
    }
    replaceAll(this.#output, this.#backdrop.canvas);
    await this.#draw(this.#output, this.#frameAt(index));
    return this.#output.canvas.transferToImageBitmap();
  }

  close(): void {
    this.#isClosed = true;
    this.#still?.image.close();
    for (const checkpoint of this.#checkpoints.values()) checkpoint.close();
    // Frees the pixels now, and not at some later garbage collection.
    for (const { canvas } of [this.#output, this.#backdrop]) canvas.width = canvas.height = 0;
  }

  #frameAt(index: number): SubFrame {
    return this.#file.frames[index]!;
  }

  /** Moves to the nearest frame at or before `index` that is the current one, a checkpoint or a key frame. */
  #startNear(index: number): void {
    let start = index;
    while (start !== this.#position && !this.#checkpoints.has(start) && !this.#isKeyFrame(start)) start--;
    if (start !== this.#position) replaceAll(this.#backdrop, this.#checkpoints.get(start));
    this.#position = start;
  }

  /** Whether neither this frame nor a later one shows anything of the frames before it. */
  #isKeyFrame(index: number): boolean {
    if (index === 0) return true;
    const isFull = ({ x, y, width, height }: SubFrame): boolean =>
      x === 0 && y === 0 && width >= this.#file.width && height >= this.#file.height;
    const [before, frame] = [this.#frameAt(index - 1), this.#frameAt(index)];
    if (isFull(before) && before.dispose === 'background') return true;
    return isFull(frame) && !frame.blends && frame.dispose !== 'previous';
  }

  /** Applies the current frame to the backdrop. Only a frame that is not disposed of has to be decoded. */
  async #advance(): Promise<void> {
    const frame = this.#frameAt(this.#position);
    if (frame.dispose === 'none') await this.#draw(this.#backdrop, frame);
    if (frame.dispose === 'background') this.#backdrop.clearRect(frame.x, frame.y, frame.width, frame.height);
    this.#position++;
  }

  #saveCheckpoint(): void {
    if (this.#position % this.#checkpointInterval || this.#checkpoints.has(this.#position)) return;
    replaceAll(this.#output, this.#backdrop.canvas);
    this.#checkpoints.set(this.#position, this.#output.canvas.transferToImageBitmap());
  }

  async #draw(context: Context, frame: SubFrame): Promise<void> {
    // A GIF may have an empty frame as a pause, and no still can be empty.
    if (!frame.width || !frame.height) return;
    if (this.#still?.frame !== frame) {
      const image = await createImageBitmap(new Blob(frame.toStill(), { type: this.#type }));
      this.#still?.image.close();
      this.#still = { frame, image };
    }
    if (this.#isClosed) {
      this.#still.image.close();
      throw new DOMException('The decoder is closed.', 'AbortError');
    }
    if (!frame.blends) context.clearRect(frame.x, frame.y, frame.width, frame.height);
    context.drawImage(this.#still.image, frame.x, frame.y);
  }
}
