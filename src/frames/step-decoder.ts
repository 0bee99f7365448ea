import { FrameBuffer, type Move } from './frame-buffer.js';
import type { Frame, FrameSource } from './frame-source.js';
import { isSameFrame } from './frame-times.js';

/** A browser takes back a decoder that has been idle for long, so one failure does not tell that decoding cannot work. */
const FAILURES_TO_GIVE_UP = 2;
const TIMEOUT_MS = 15_000;

/** Keeps a frame buffer for as long as steps go on. A decoder that fails or hangs is given up. */
export class StepDecoder {
  readonly #buffer: FrameBuffer;
  /** The run of steps that the buffer is kept for. */
  #steps?: AbortSignal;
  /** Counted for each run of steps: the cause may have been the network, so the next run tries again. */
  #failures = 0;
  #hasHung = false;

  constructor(source: FrameSource, pixels: number) {
    this.#buffer = new FrameBuffer(source, pixels);
  }

  /** The frame with that timestamp, or nothing where it has to be sought instead. All are closed when `steps` aborts. */
  async get(time: number, move: Move, steps: AbortSignal): Promise<Frame | undefined> {
    if (steps !== this.#steps) steps.addEventListener('abort', () => this.#buffer.close());
    if (steps !== this.#steps || this.#failures < FAILURES_TO_GIVE_UP) this.#failures = 0;
    this.#steps = steps;
    for (; !this.#hasHung && this.#failures < FAILURES_TO_GIVE_UP; this.#failures++) {
      steps.throwIfAborted();
      const timer = setTimeout(() => {
        this.#hasHung = true;
        this.#buffer.close();
      }, TIMEOUT_MS);
      try {
        const frame = await this.#buffer.load(time, move);
        steps.throwIfAborted();
        return frame && isSameFrame(frame.time, time) ? frame : undefined;
      } catch {
        steps.throwIfAborted();
        this.#buffer.close();
      } finally {
        clearTimeout(timer);
      }
    }
    return undefined;
  }
}
