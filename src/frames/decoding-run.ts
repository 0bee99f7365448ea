import { Wakeup } from '../util/wakeup.js';
import type { Frame } from './frame-source.js';

interface Options {
  /** How many frames are held back to be sorted, for a decoder that gives them out of order. */
  readonly reorderDepth?: number;
  readonly onTaken?: () => void;
}

/** The frame queue between a decoder and its reader, for one run of decoding from a key frame on. */
export class DecodingRun<Item extends Pick<Frame, 'time' | 'close'> = Frame> {
  readonly #options: Options;
  readonly #ending = new AbortController();
  readonly #changed = new Wakeup();
  /** In presentation order. */
  readonly #frames: Item[] = [];
  #failure?: { error: unknown };

  /** `decode` adds the frames, and settles when there are no more. */
  constructor(decode: (run: DecodingRun<Item>) => Promise<void>, options: Options) {
    this.#options = options;
    decode(this).then(
      () => this.#end(),
      (error: unknown) => this.fail(error),
    );
  }

  /** Aborts when the run is over, for whatever reason. */
  get signal(): AbortSignal {
    return this.#ending.signal;
  }

  /** How many frames wait for the reader. */
  get waiting(): number {
    return this.#frames.length - (this.#options.reorderDepth ?? 0);
  }

  add(frame: Item): void {
    if (this.signal.aborted) return frame.close();
    this.#frames.splice(this.#frames.findLastIndex(({ time }) => time <= frame.time) + 1, 0, frame);
    this.wake();
  }

  /** Backpressure for the decoder. `isFull` is checked again whenever a frame is taken, and at `wake()`. */
  async waitWhile(isFull: () => boolean): Promise<void> {
    while (!this.signal.aborted && isFull()) await this.#changed.wait();
    this.signal.throwIfAborted();
  }

  wake(): void {
    this.#changed.wake();
  }

  /** The reader gets the frames that have come, and then the error. */
  fail(error: unknown): void {
    if (!this.signal.aborted) this.#failure = { error };
    this.#end();
  }

  /** Undefined at the end, and once the run has been closed. The caller closes the frame. */
  async next(): Promise<Item | undefined> {
    while (!this.signal.aborted && this.waiting <= 0) await this.#changed.wait();
    if (this.#failure && !this.#frames.length) throw this.#failure.error;
    if (!this.signal.aborted) this.#options.onTaken?.();
    this.wake();
    return this.#frames.shift();
  }

  close(): void {
    this.#end();
    for (const frame of this.#frames.splice(0)) frame.close();
  }

  #end(): void {
    this.#ending.abort();
    this.wake();
  }
}
