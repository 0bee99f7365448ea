// The one rule for trying a request again.
import { unlessAborted } from '../util/abort.js';
import type { MediaCtrlError } from '../util/errors.js';
import { Wakeup } from '../util/wakeup.js';

const FIRST_PAUSE_MS = 250;
/** Short enough for a server that is back to be found within the 30 s for which a file is waited for. */
const LONGEST_EARLY_PAUSE_MS = 4000;
const EARLY_TRIES = 10;
const LATE_PAUSE_MS = 8000;
/** Each pause is cut by up to this share, so that the viewers of one server do not all come back at once. */
const JITTER = 0.2;
/** A first load tries again this often, which takes under 2 s. */
const BRIEF_TRIES = 3;
/** A connection on which nothing comes for this long has dropped out, although no request has failed. */
export const SILENCE_MS = 10_000;

const TEMPORARY_STATUSES = [408, 429];
const FIRST_SERVER_ERROR = 500;

/** Whether the same request may succeed later. */
export function isTemporary({ kind, status, finding }: MediaCtrlError): boolean {
  const mayMend = !status || status >= FIRST_SERVER_ERROR || TEMPORARY_STATUSES.includes(status);
  return kind === 'network' && finding !== 'final' && finding !== 'unreadable' && mayMend;
}

/** The pause in ms, after so many tries again have failed. */
export function pauseAfter(tries: number): number {
  const pause = tries < EARLY_TRIES ? Math.min(FIRST_PAUSE_MS * 2 ** tries, LONGEST_EARLY_PAUSE_MS) : LATE_PAUSE_MS;
  return pause * (1 - JITTER * Math.random());
}

/** The pauses between tries. Requests that fail side by side share them. */
export class Backoff {
  /** The newest failure, until something has arrived. */
  failure?: MediaCtrlError;
  /** Counts them all. */
  failures = 0;
  /** Until the media has loaded, the tries soon run out. After that it is the player that gives up. */
  isBrief = true;
  #tries = 0;
  #dueAt = 0;
  /** As the server has asked, by `Retry-After`. */
  #allowedAt = 0;
  readonly #changed = new Wakeup();

  /** A first load has had its tries. */
  get hasRunOut(): boolean {
    return this.isBrief && this.#tries >= BRIEF_TRIES && performance.now() >= this.#dueAt;
  }

  /** Resolves when the next try is due. */
  pause(error: MediaCtrlError, signal: AbortSignal): Promise<void> {
    this.note(error);
    return this.due(signal);
  }

  /** Begins a pause, unless one is under way. */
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

  /** Ends the present pause, and makes the next ones short again: the viewer has begun to wait, or is back online. */
  readonly hurry = (): void => {
    this.#tries = 0;
    this.#dueAt = 0;
    this.#changed.wake();
  };

  succeeded(): void {
    this.failure = undefined;
    this.#tries = 0;
  }

  /** For another URL, whose tries soon run out as those of a first load do. */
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
