// The retry policy for all requests.
import { unlessAborted } from '../util/abort.js';
import type { MediaCtrlError } from '../util/errors.js';
import { Wakeup } from '../util/wakeup.js';

const FIRST_PAUSE_MS = 250;
/** Short enough to notice a recovered server within the player's 30 s stall timeout. */
const LONGEST_EARLY_PAUSE_MS = 4000;
const EARLY_TRIES = 10;
const LATE_PAUSE_MS = 8000;
/** Each delay is shortened by up to this fraction, so that a server's viewers do not all retry at once. */
const JITTER = 0.2;
/** The number of retries on the first load. They take under 2 s. */
const BRIEF_TRIES = 3;
/** A connection that delivers nothing for this long counts as dropped. */
export const SILENCE_MS = 10_000;

const TEMPORARY_STATUSES = [408, 429];
const FIRST_SERVER_ERROR = 500;

/** Whether the same request may succeed later. */
export function isTemporary({ kind, status, finding }: MediaCtrlError): boolean {
  const mayMend = !status || status >= FIRST_SERVER_ERROR || TEMPORARY_STATUSES.includes(status);
  return kind === 'network' && finding !== 'final' && finding !== 'unreadable' && mayMend;
}

/** The delay in ms before the next retry, after `tries` retries. */
function pauseAfter(tries: number): number {
  const pause = tries < EARLY_TRIES ? Math.min(FIRST_PAUSE_MS * 2 ** tries, LONGEST_EARLY_PAUSE_MS) : LATE_PAUSE_MS;
  return pause * (1 - JITTER * Math.random());
}

/** Exponential backoff, shared by all concurrent requests of one load. */
export class Backoff {
  /** The latest failure, until data arrives again. */
  failure?: MediaCtrlError;
  /** The total for the load, which is never reset. */
  failures = 0;
  /** True until the media has loaded: retries stop after `BRIEF_TRIES`. After that the player decides when to give up. */
  isBrief = true;
  #tries = 0;
  #dueAt = 0;
  /** The time until which `Retry-After` forbids requests. */
  #allowedAt = 0;
  readonly #changed = new Wakeup();

  /** The first load has used up its retries. */
  get hasRunOut(): boolean {
    return this.isBrief && this.#tries >= BRIEF_TRIES && performance.now() >= this.#dueAt;
  }

  /** Notes the failure, and resolves when the next retry is due. */
  pause(error: MediaCtrlError, signal: AbortSignal): Promise<void> {
    this.note(error);
    return this.due(signal);
  }

  /** Notes a failure and starts the next delay, unless one is running. */
  note(error: MediaCtrlError): void {
    const now = performance.now();
    this.failure = error;
    this.failures++;
    if (now >= this.#dueAt) this.#dueAt = now + pauseAfter(this.#tries++);
    this.#allowedAt = Math.max(this.#allowedAt, now + (error.retryAfter ?? 0));
  }

  /** Resolves when a request may be made. */
  async due(signal: AbortSignal): Promise<void> {
    for (;;) {
      signal.throwIfAborted();
      const left = Math.max(this.#dueAt, this.#allowedAt) - performance.now();
      if (left <= 0) return;
      const timer = setTimeout(() => this.#changed.wake(), Math.min(left + 1, LATE_PAUSE_MS));
      addEventListener('online', this.hurry);
      await unlessAborted(signal, this.#changed.wait());
      removeEventListener('online', this.hurry);
      clearTimeout(timer);
    }
  }

  /** Ends the current delay and resets the backoff, for when playback has stalled or the browser is back online. */
  readonly hurry = (): void => {
    this.#tries = 0;
    this.#dueAt = 0;
    this.#changed.wake();
  };

  succeeded(): void {
    this.failure = undefined;
    this.#tries = 0;
  }

  /** Resets to the few retries of a first load, for a new URL. */
  startOver(): void {
    this.isBrief = true;
    this.failure = undefined;
    this.#allowedAt = 0;
    this.hurry();
  }

  bePatient(): void {
    this.isBrief = false;
  }
}
