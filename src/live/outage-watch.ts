import { isTemporary, SILENCE_MS } from '../io/retry.js';
import type { BackendContext } from '../player/backend.js';
import { MediaCtrlError, toMediaCtrlError } from '../util/errors.js';

const TICK_MS = 250;
/** A longer gap between ticks means that the device was asleep, which does not count towards the timeouts. */
const LONGEST_TICK_MS = 2000;
/** The URL is forbidden or has expired, so retrying will not help. */
const FINAL_STATUSES = [401, 403, 410];

const isFinalStatus = ({ status = 0 }: MediaCtrlError): boolean => FINAL_STATUSES.includes(status);

/** The stream that an `OutageWatch` watches. */
export interface Line {
  /** False for on-demand media, which the player's stall timeout gives up instead. */
  isLive(): boolean;
  /** Whether there is nothing to play. Asked once in each tick. */
  isStarved(): boolean;
  /** A number that keeps rising while the stream is healthy, such as the end of the buffer. */
  headway(): number;
  retry(): void;
}

/** Retries a stream through an outage, and fails a live one after `livePatience`. Active between `want` and `rest`. */
export class OutageWatch {
  readonly #context: BackendContext;
  readonly #line: Line;
  /** The current outage: its latest error, its duration so far, and its count of `FINAL_STATUSES`. */
  #outage?: { error: MediaCtrlError; waitedMs: number; refusals: number };
  #isRetryDue = false;
  /** Aborts when the stream is no longer wanted. */
  #wanted?: AbortController;
  #tickedAt = 0;
  #headway = 0;
  #silentMs = 0;

  constructor(context: BackendContext, line: Line) {
    this.#context = context;
    this.#line = line;
    context.signal.addEventListener('abort', () => this.rest());
  }

  /** Starts watching. A pending retry runs at once, and the timeout starts afresh. */
  want(): void {
    const { signal, backoff } = this.#context;
    if (this.#wanted || signal.aborted) return;
    this.#outage = undefined;
    this.#silentMs = 0;
    this.#tickedAt = performance.now();
    this.#wanted = new AbortController();
    const ticker = setInterval(() => this.#tick(), TICK_MS);
    this.#wanted.signal.addEventListener('abort', () => clearInterval(ticker));
    backoff.hurry();
    this.#retryWhenDue();
  }

  rest(): void {
    this.#wanted?.abort();
    this.#wanted = undefined;
  }

  /** Call when the caller has reconnected by itself. */
  cancelRetry(): void {
    this.#isRetryDue = false;
  }

  /** Resets the inactivity timeout. */
  noteData(): void {
    this.#silentMs = 0;
  }

  /** Schedules a retry, or gives up. A live stream is given up after `mostRefusals` of `FINAL_STATUSES` in one outage. */
  noteFailure(error: MediaCtrlError, mostRefusals = 1): void {
    const refusals = (this.#outage?.refusals ?? 0) + Number(isFinalStatus(error));
    // A live stream is retried even after a 404, as its encoder may be restarting.
    const isFinal = this.#line.isLive() ? isFinalStatus(error) && refusals >= mostRefusals : !isTemporary(error);
    if (isFinal) return this.#giveUp(error);
    this.#headway = this.#line.headway();
    this.#outage = { waitedMs: this.#silentMs, ...this.#outage, error, refusals };
    this.#context.backoff.note(error);
    this.#isRetryDue = true;
    this.#retryWhenDue();
  }

  #retryWhenDue(): void {
    const retry = (): void => {
      if (!this.#isRetryDue) return;
      this.#isRetryDue = false;
      this.#silentMs = 0;
      this.#line.retry();
    };
    // On-demand media retries even while paused, to keep filling its buffer.
    const signal = this.#line.isLive() ? this.#wanted?.signal : this.#context.signal;
    if (!signal || !this.#isRetryDue) return;
    this.#context.backoff.due(signal).then(retry, () => {
      // Aborted. The next `want()` makes the retry.
    });
  }

  #tick(): void {
    const now = performance.now();
    const elapsed = Math.min(now - this.#tickedAt, LONGEST_TICK_MS);
    this.#tickedAt = now;

    const headway = this.#line.headway();
    const hasAdvanced = headway > this.#headway;
    this.#headway = headway;
    if (hasAdvanced) {
      this.#outage = undefined;
      this.#context.backoff.succeeded();
    }

    const isStarved = this.#line.isStarved();
    this.#silentMs = isStarved && !hasAdvanced ? this.#silentMs + elapsed : 0;
    if (this.#silentMs >= SILENCE_MS && !this.#isRetryDue) {
      // If a 401, 403 or 410 came before the timeout, report that as the cause.
      const last = this.#outage?.error;
      const refusal = last && isFinalStatus(last) ? last : undefined;
      const message = 'No data has come from the stream in time. Check the network.';
      this.noteFailure(refusal ?? new MediaCtrlError('network', message));
    }

    const outage = this.#outage;
    if (!outage || !this.#line.isLive()) return;
    outage.waitedMs = navigator.onLine ? outage.waitedMs + elapsed : 0;
    if (isStarved && outage.waitedMs >= this.#context.livePatience) this.#giveUp(outage.error);
  }

  #giveUp(error: MediaCtrlError): void {
    this.rest();
    this.#context.report.failed(this.#line.isLive() ? toMediaCtrlError(error, { finding: 'final' }) : error);
  }
}
