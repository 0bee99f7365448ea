import type { Frame, FrameSource } from './frame-source.js';
import type { Timeline } from './frame-times.js';
import { FrameWindow, type Direction } from './frame-window.js';

/** A browser takes back a decoder that has been idle for long, so one failure does not tell that decoding cannot work. */
const FAILURES_TO_GIVE_UP = 2;
const TIMEOUT_MS = 15_000;

/** The window of decoded frames, for as long as steps go on. A decoder that fails or hangs is given up. */
export class HeldFrames {
  readonly #source: FrameSource;
  readonly #timeline: Timeline;
  readonly #pixels: number;
  #window?: FrameWindow;
  #hasHung = false;
  /** The run of steps that decoding has been given up for. The cause may have been the network, so the next one tries. */
  #givenUpFor?: AbortSignal;

  constructor(source: FrameSource, timeline: Timeline, pixels: number) {
    this.#source = source;
    this.#timeline = timeline;
    this.#pixels = pixels;
  }

  /** Gives nothing where the frame has to be sought instead. All frames are let go when `until` aborts. */
  async get(time: number, direction: Direction, until: AbortSignal): Promise<Frame | undefined> {
    for (let failures = 0; !this.#hasHung && until !== this.#givenUpFor; failures++) {
      until.throwIfAborted();
      const window = this.#window ?? this.#open(until);
      let timer: ReturnType<typeof setTimeout> | undefined;
      const hang = new Promise<never>((_, reject) => {
        timer = setTimeout(() => {
          this.#hasHung = true;
          reject(new Error('The decoder gives no frame.'));
        }, TIMEOUT_MS);
      });
      try {
        const frame = await Promise.race([window.get(time, direction), hang]);
        until.throwIfAborted();
        return frame;
      } catch {
        this.#close(window);
        until.throwIfAborted();
        if (failures + 1 >= FAILURES_TO_GIVE_UP) this.#givenUpFor = until;
      } finally {
        clearTimeout(timer);
      }
    }
    return undefined;
  }

  fillAhead(): void {
    void this.#window?.fillAhead();
  }

  #open(until: AbortSignal): FrameWindow {
    const window = new FrameWindow(this.#source, this.#timeline, this.#pixels);
    until.addEventListener('abort', () => this.#close(window));
    this.#window = window;
    return window;
  }

  #close(window: FrameWindow): void {
    window.close();
    if (this.#window === window) this.#window = undefined;
  }
}
