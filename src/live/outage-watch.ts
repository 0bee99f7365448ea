import type { BackendContext } from '../player/backend.js';
import { MediaCtrlError } from '../util/errors.js';

const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 8000;
/** Each pause is cut by up to this share, so that the viewers of one server do not all come back at once. */
const JITTER = 0.2;
/** A starved stream that gets nothing for this long has dropped out, although no request has failed. */
const SILENCE_MS = 10_000;
const TICK_MS = 250;
/** A longer time between ticks was spent asleep, when nothing could be tried. */
const LONGEST_TICK_MS = 2000;
/** The URL has expired or is forbidden, which no wait will mend. */
const FINAL_STATUSES = [401, 403, 410];

/** The way by which a live stream arrives. */
export interface Line {
  /** Whether there is nothing to play. Asked once in each tick. */
  isStarved(): boolean;
  /** A figure that rises for as long as the stream is healthy. */
  headway(): number;
  /** Asks the server again. */
  retry(): void;
}

interface Outage {
  /** The newest failure. */
  error: MediaCtrlError;
  waitedMs: number;
  nextPauseMs: number;
}

/** Decides when a live stream that has dropped out is tried again, and when it is given up. It rests unless wanted. */
export class OutageWatch {
  readonly #context: BackendContext;
  readonly #line: Line;
  #outage?: Outage;
  #isRetryDue = false;
  #retryTimer?: ReturnType<typeof setTimeout>;
  #ticker?: ReturnType<typeof setInterval>;
  #tickedAt = 0;
  #headway = 0;
  #silentMs = 0;

  constructor(context: BackendContext, line: Line) {
    const { signal } = context;
    this.#context = context;
    this.#line = line;
    signal.addEventListener('abort', () => this.rest());
    addEventListener('online', () => this.#retryAfter(0), { signal });
  }

  /** The viewer waits for the stream. A retry that is due is made at once, and the patience is whole again. */
  want(): void {
    if (this.#ticker || this.#context.signal.aborted) return;
    this.#outage = undefined;
    this.#silentMs = 0;
    this.#tickedAt = performance.now();
    this.#ticker = setInterval(() => this.#tick(), TICK_MS);
    this.#retryAfter(0);
  }

  rest(): void {
    clearInterval(this.#ticker);
    clearTimeout(this.#retryTimer);
    this.#ticker = undefined;
  }

  /** For a line that has been taken up by other means. */
  cancelRetry(): void {
    this.#isRetryDue = false;
  }

  /** Bytes have come, though perhaps too few to play. */
  noteData(): void {
    this.#silentMs = 0;
  }

  noteFailure(error: MediaCtrlError): void {
    if (error.status && FINAL_STATUSES.includes(error.status)) return this.#giveUp(error);
    this.#headway = this.#line.headway();
    this.#outage ??= { error, waitedMs: 0, nextPauseMs: FIRST_PAUSE_MS };
    this.#outage.error = error;
    if (this.#isRetryDue) return;
    const pause = this.#outage.nextPauseMs;
    this.#outage.nextPauseMs = Math.min(2 * pause, LONGEST_PAUSE_MS);
    this.#isRetryDue = true;
    this.#retryAfter(pause * (1 - JITTER * Math.random()));
  }

  #retryAfter(ms: number): void {
    clearTimeout(this.#retryTimer);
    if (!this.#ticker) return;
    this.#retryTimer = setTimeout(() => {
      if (!this.#isRetryDue) return;
      this.#isRetryDue = false;
      this.#silentMs = 0;
      this.#line.retry();
    }, ms);
  }

  #tick(): void {
    const now = performance.now();
    const elapsed = Math.min(now - this.#tickedAt, LONGEST_TICK_MS);
    this.#tickedAt = now;

    const headway = this.#line.headway();
    const hasAdvanced = headway > this.#headway;
    this.#headway = headway;
    if (hasAdvanced) this.#outage = undefined;

    const isStarved = this.#line.isStarved();
    this.#silentMs = isStarved && !hasAdvanced ? this.#silentMs + elapsed : 0;
    if (this.#silentMs >= SILENCE_MS && !this.#isRetryDue) this.#noteSilence();

    const outage = this.#outage;
    if (!outage) return;
    outage.waitedMs += elapsed;
    if (!navigator.onLine) outage.waitedMs = 0;
    else if (isStarved && outage.waitedMs >= this.#context.livePatience) this.#giveUp(outage.error);
  }

  #noteSilence(): void {
    const error = new MediaCtrlError('network', 'No data has come from the live stream. Check the network.');
    this.#outage ??= { error, waitedMs: this.#silentMs, nextPauseMs: FIRST_PAUSE_MS };
    this.noteFailure(error);
  }

  #giveUp({ kind, message, cause, status }: MediaCtrlError): void {
    this.rest();
    this.#context.report.failed(new MediaCtrlError(kind, message, { cause, status, finding: 'off-air' }));
  }
}
