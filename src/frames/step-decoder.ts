import { FrameBuffer, type Move } from './frame-buffer.js';
import type { Frame, FrameSource } from './frame-source.js';
import { isSameFrame } from './frame-times.js';

/** Browsers reclaim a decoder that has been idle for long, so one failure is retried. */
const FAILURES_TO_GIVE_UP = 2;
const TIMEOUT_MS = 15_000;

/** Keeps a `FrameBuffer` during a series of steps. It gives up on a decoder that fails or hangs. */
export class StepDecoder {
  readonly #buffer: FrameBuffer;
  /** The signal of the current series of steps. */
  #steps?: AbortSignal;
  /** Reset for each series of steps, as the cause may have been the network. */
  #failures = 0;
  #hasHung = false;

  constructor(source: FrameSource, pixels: number) {
    this.#buffer = new FrameBuffer(source, pixels);
  }

  /** The frame with that timestamp, or undefined if the caller must seek instead. Frames are closed when `steps` aborts. */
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
