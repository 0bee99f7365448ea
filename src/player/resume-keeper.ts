import { END_TOLERANCE_SECONDS } from '../util/time-ranges.js';
import type { Media } from './attempt.js';
import type { Progress } from './positions.js';
import { resumeKeyOf, storeTime, type Resuming } from './resume.js';

/** A crash loses no more than this. */
const INTERVAL_MS = 2000;
const EVENTS = ['timeupdate', 'pause', 'seeked', 'media-finished', 'media-stop'];

interface Subject {
  readonly media?: Media;
  readonly progress: Progress;
}

/** Stores the position of a player that has `resume`. */
export class ResumeKeeper {
  readonly #host: Resuming;
  readonly #player: Subject;
  /** The media at whose unloading the position is stored. */
  #watched?: AbortSignal;
  #newest?: { readonly key: string; readonly time?: number };
  #storedAt = -Infinity;

  constructor(host: EventTarget & Resuming, player: Subject) {
    this.#host = host;
    this.#player = player;
    for (const type of EVENTS) host.addEventListener(type, this);
  }

  handleEvent({ type }: Event): void {
    this.#note();
    if (type !== 'timeupdate' || performance.now() - this.#storedAt > INTERVAL_MS) this.#store();
  }

  #note(): void {
    const { media, progress } = this.#player;
    const duration = media?.playback.duration ?? NaN;
    const key = media && progress !== 'untouched' && resumeKeyOf(this.#host, media.source, duration);
    if (!key) return;
    const { time } = media.playhead;
    this.#newest = { key, time: progress === 'moved' && time < duration - END_TOLERANCE_SECONDS ? time : undefined };
    const { signal } = media;
    if (signal === this.#watched || signal.aborted) return;
    this.#watched = signal;
    signal.addEventListener('abort', () => this.#store());
    addEventListener('pagehide', this, { signal });
    // A phone may end a hidden page with no other event.
    document.addEventListener('visibilitychange', this, { signal });
  }

  #store(): void {
    if (!this.#newest) return;
    storeTime(this.#newest.key, this.#newest.time);
    this.#newest = undefined;
    this.#storedAt = performance.now();
  }
}
