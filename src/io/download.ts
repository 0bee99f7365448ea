import { unlessAborted } from '../util/abort.js';
import { Wakeup } from '../util/wakeup.js';

/** Backpressure: a download stops reading this far beyond the last position that a reader has asked for. */
const LEAD_BYTES = 8 * 2 ** 20;

/** A response body, and the file offset of its first byte. */
export interface Body {
  readonly start: number;
  /** The offset at which to abort the request, if before the end of the body. */
  readonly stopAt?: number;
  /** The response is the whole file, not a range. */
  readonly isWhole?: boolean;
  readonly stream: ReadableStream<Uint8Array> | null;
}

interface Listener {
  request(signal: AbortSignal): Promise<Body>;
  received(position: number, bytes: Uint8Array): void;
  /** The body has ended cleanly. */
  ended(position: number, isWhole: boolean): void;
  /** The inactivity timeout, in ms. */
  readonly timeout?: number;
}

/** One range request, whose bytes go to the listener as they arrive. It does not retry. */
export class Download {
  /** The file offset of the next byte to arrive. */
  position: number;
  end: number;
  /** The server ignored `Range`, so after an abort the download would have to restart from byte 0. */
  isWhole = false;
  hasTimedOut = false;
  readers = 0;
  readonly #start: number;
  readonly #connection = new AbortController();
  readonly #changed = new Wakeup();
  #wanted: number;
  #failure?: { error: unknown };

  constructor(start: number, end: number, listener: Listener) {
    this.#start = start;
    this.position = start;
    this.#wanted = start;
    this.end = end;
    this.#run(listener).then(
      () => this.cancel(),
      (error: unknown) => this.#fail(error),
    );
  }

  get isOver(): boolean {
    return this.#connection.signal.aborted;
  }

  /** Notes that a reader has reached `position`, which lets the download run up to `LEAD_BYTES` beyond it. */
  want(position: number): void {
    if (position <= this.#wanted) return;
    this.#wanted = position;
    this.#changed.wake();
  }

  /** Resolves when the byte at `position` has come, or no more will. Rejects if the download fails before it. */
  async reach(position: number, signal: AbortSignal): Promise<void> {
    this.want(position);
    this.readers++;
    while (this.position <= position && !this.isOver && !signal.aborted) {
      await unlessAborted(signal, this.#changed.wait());
    }
    this.readers--;
    if (signal.aborted && !this.readers && !this.isWhole) this.cancel();
    signal.throwIfAborted();
    if (this.#failure && this.position <= position) throw this.#failure.error;
  }

  cancel(): void {
    this.#connection.abort();
    this.#changed.wake();
  }

  async #run(listener: Listener): Promise<void> {
    const { signal } = this.#connection;
    const timed = async <Result>(work: Promise<Result>): Promise<Result> => {
      const timer = listener.timeout && setTimeout(() => this.#timeOut(), listener.timeout);
      const result = await work.finally(() => clearTimeout(timer));
      signal.throwIfAborted();
      return result;
    };
    const { start, stopAt = Infinity, isWhole = false, stream } = await timed(listener.request(signal));
    this.position = start;
    this.isWhole = isWhole && stopAt === Infinity;
    if (this.isWhole) this.end = Infinity;
    const reader = stream?.getReader();
    // A blob's stream is not tied to the signal, as a fetch is.
    signal.addEventListener('abort', () => void Promise.allSettled([reader?.cancel()]));
    while (this.position < stopAt) {
      while (this.position > this.#wanted + LEAD_BYTES && !signal.aborted) await this.#changed.wait();
      const bytes = reader && (await timed(reader.read())).value;
      // An empty range counts as a failure, so that the next request waits for the backoff and does not spin.
      if (!bytes && !isWhole && this.position <= this.#start) throw new Error('The server has sent no bytes.');
      if (!bytes) return listener.ended(this.position, isWhole);
      listener.received(this.position, bytes);
      this.position += bytes.length;
      this.#changed.wake();
    }
  }

  #timeOut(): void {
    this.hasTimedOut = true;
    this.#fail(new Error('The server has fallen silent.'));
  }

  #fail(error: unknown): void {
    if (!this.isOver) this.#failure = { error };
    this.cancel();
  }
}
