import type { BackendContext } from '../../player/backend.js';

/**
 * Notes when the response to a `<video>` ends, which only resource timing knows. It has to be made before the request:
 * the page's own list of timings takes no more entries once it is full.
 */
export class ResponseWatch {
  readonly requestedAt = performance.now();
  readonly #video: HTMLVideoElement;
  readonly #observer = new PerformanceObserver((list) => this.#note(list.getEntries()));
  #endedAt?: number;
  #onEnd?: () => void;

  constructor({ elements, signal }: BackendContext) {
    this.#video = elements.video;
    this.#observer.observe({ type: 'resource' });
    signal.addEventListener('abort', () => this.stop());
  }

  get endedAt(): number | undefined {
    this.#note(this.#observer.takeRecords());
    return this.#endedAt;
  }

  async waitForEnd(timeoutMs: number): Promise<void> {
    if (this.endedAt !== undefined) return;
    await new Promise<void>((resolve) => {
      this.#onEnd = resolve;
      setTimeout(resolve, timeoutMs);
    });
  }

  stop(): void {
    this.#observer.disconnect();
  }

  #note(entries: PerformanceEntry[]): void {
    const entry = entries.find(({ name, startTime }) => name === this.#video.src && startTime >= this.requestedAt);
    if (!entry) return;
    this.#endedAt = entry.startTime + entry.duration;
    this.stop();
    this.#onEnd?.();
  }
}
