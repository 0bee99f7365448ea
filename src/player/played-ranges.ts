import { END_TOLERANCE_SECONDS, mergeRanges, toTimeRanges, type TimeRange } from '../util/time-ranges.js';
import type { Media } from './attempt.js';

/** Played ranges this close together are merged. */
const JOIN_SECONDS = 0.001;

/** The parts of the media that playback has passed through. */
export class PlayedRanges {
  /** The furthest played position of this source, including earlier loads of it. */
  furthest = 0;
  /** The position at the last `note()`, which is where an external seek started from. */
  lastTime = 0;
  #ranges: TimeRange[] = [];
  /** The position at the last `note()`, if playback was running then. */
  #runningFrom?: number;
  /** True if there has been no seek since playback last ran. */
  #wasPlayed?: () => boolean;

  get ranges(): TimeRanges {
    return toTimeRanges(this.#ranges);
  }

  /** To be called as time passes, and whenever the clock starts or stops. */
  note({ playback, playhead }: Media, isPlaying: boolean): void {
    const { shownTime, seeking, time } = playhead;
    // After an external seek, a `<video>` has the new time before it fires `seeking`.
    if (!seeking && (playback.picture as HTMLVideoElement | undefined)?.seeking) return;
    const isRunning = isPlaying && !seeking && !playhead.clock;
    const [start, end] = [this.#runningFrom ?? Infinity, seeking ? shownTime : time];
    if (end > start) this.#ranges = mergeRanges([...this.#ranges, { start, end }], JOIN_SECONDS);
    this.#runningFrom = isRunning ? time : undefined;
    this.lastTime = time;
    // A `<video>` advances a little after `pause()`, which still counts as played.
    if (isRunning || (this.#wasPlayed?.() && !seeking)) this.countUpTo(time);
    if (isRunning) this.#wasPlayed = playhead.seeks.mark();
  }

  countUpTo(time: number): void {
    this.furthest = Math.max(this.furthest, time);
  }

  /** Extends `furthest` to `to`, if `from` had been played. */
  settle(from: number, to: number): void {
    if (from < this.furthest + END_TOLERANCE_SECONDS) this.countUpTo(to);
  }

  /** The position has jumped since the last call. */
  interrupt(): void {
    this.#runningFrom = undefined;
    this.#wasPlayed = undefined;
  }

  clear({ keepsFurthest }: { keepsFurthest: boolean }): void {
    this.#ranges = [];
    if (!keepsFurthest) this.furthest = 0;
  }
}
