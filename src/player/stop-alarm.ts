import { END_TOLERANCE_SECONDS } from '../util/time-ranges.js';

/** Timers overflow after 24 days, and clocks drift. */
const LONGEST_WAIT_MS = 60_000;

/** The position in seconds, and how fast it moves. */
export interface Clock {
  readonly time: number;
  readonly rate: number;
  readonly isPlaying: boolean;
}

/** Rings when playback crosses the stop position. `timeupdate` would be up to a quarter of a second late. */
export class StopAlarm {
  readonly #readClock: () => Clock;
  readonly #ring: () => void;
  /** The stop position in seconds, while it lies ahead. */
  #position?: number;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(readClock: () => Clock, ring: () => void) {
    this.#readClock = readClock;
    this.#ring = ring;
  }

  /** To be called when the playhead jumps or the position changes: only a position that is ahead can be crossed. */
  set(position: number, duration: number): void {
    const isAhead = this.#readClock().time < position && position < duration - END_TOLERANCE_SECONDS;
    this.#position = isAhead ? position : undefined;
    this.schedule();
  }

  /** Rings once for each crossing. */
  check(): void {
    const { time, isPlaying } = this.#readClock();
    if (isPlaying && this.#position !== undefined && time >= this.#position) {
      this.#position = undefined;
      this.#ring();
    }
    this.schedule();
  }

  /** To be called when the clock starts or stops. */
  schedule(): void {
    clearTimeout(this.#timer);
    if (this.#position === undefined) return;
    const { time, rate, isPlaying } = this.#readClock();
    if (!isPlaying || !rate) return;
    const dueMs = ((this.#position - time) / rate) * 1000 + 1;
    this.#timer = setTimeout(() => this.check(), Math.min(dueMs, LONGEST_WAIT_MS));
  }
}
