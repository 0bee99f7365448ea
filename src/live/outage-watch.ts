import { isTemporary, SILENCE_MS } from '../io/retry.js';
import type { BackendContext } from '../player/backend.js';
import { MediaCtrlError, toMediaCtrlError } from '../util/errors.js';

const TICK_MS = 250;
/** A longer time between ticks was spent asleep, when nothing could be tried. */
const LONGEST_TICK_MS = 2000;
/** The URL has expired or is forbidden, which no wait will mend. */
const FINAL_STATUSES = [401, 403, 410];

const isFinalStatus = ({ status = 0 }: MediaCtrlError): boolean => FINAL_STATUSES.includes(status);

/** The way by which a stream arrives. */
export interface Line {
  /** One that is not is given up by the player, as a file is. */
  isLive(): boolean;
  /** Whether there is nothing to play. Asked once in each tick. */
  isStarved(): boolean;
  /** A figure that rises for as long as the stream is healthy. */
  headway(): number;
  /** Asks the server again. */
  retry(): void;
}

/** Has a stream that has dropped out tried again, and gives a live one up in the end. It rests unless wanted. */
export class OutageWatch {
  readonly #context: BackendContext;
  readonly #line: Line;
  /** The newest failure of the present outage, and how long that has lasted. */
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

  /** The viewer waits for the stream. A retry that is due is made at once, and the patience is whole again. */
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

  /** For a line that has been taken up by other means. */
  cancelRetry(): void {
    this.#isRetryDue = false;
  }

  /** Bytes have come, though perhaps too few to play. */
  noteData(): void {
    this.#silentMs = 0;
  }

  /** A live stream is given up at a refusal, if that makes `mostRefusals` of them in one outage. */
  noteFailure(error: MediaCtrlError, mostRefusals = 1): void {
    const refusals = (this.#outage?.refusals ?? 0) + Number(isFinalStatus(error));
    // A live stream may be missing for a while, as when its encoder restarts.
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
    // One that is on demand goes on filling its buffer while it is paused.
    const signal = this.#line.isLive() ? this.#wanted?.signal : this.#context.signal;
    if (!signal || !this.#isRetryDue) return;
    this.#context.backoff.due(signal).then(retry, () => {
      // It is made when the stream is wanted again.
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
      // Where the silence follows a refusal, that is the cause to name.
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
