import { END_TOLERANCE_SECONDS, mergeRanges, toTimeRanges, type TimeRange } from '../util/time-ranges.js';
import type { Media } from './attempt.js';

/** Playback that goes on this near to where it paused has left no gap. */
const JOIN_SECONDS = 0.001;

/** The parts of the media that playback has passed through. */
export class PlayedRanges {
  /** The end of what has been played of this source, also in earlier loads of it. */
  furthest = 0;
  /** The position at the last call, and so the one before a move that came from outside. */
  lastTime = 0;
  #ranges: TimeRange[] = [];
  /** The position at the last call, if the clock was running then. */
  #runningFrom?: number;
  /** Tells whether playback, and no seek, has brought the position to where it is. */
  #wasPlayed?: () => boolean;

  get ranges(): TimeRanges {
    return toTimeRanges(this.#ranges);
  }

  /** To be called as time passes, and whenever the clock starts or stops. */
  note({ playback, playhead }: Media, isPlaying: boolean): void {
    const { shownTime, seeking, time } = playhead;
    // A `<video>` that something else has moved is there before it has said so.
    if (!seeking && (playback.picture as HTMLVideoElement | undefined)?.seeking) return;
    const isRunning = isPlaying && !seeking && !playhead.clock;
    const [start, end] = [this.#runningFrom ?? Infinity, seeking ? shownTime : time];
    if (end > start) this.#ranges = mergeRanges([...this.#ranges, { start, end }], JOIN_SECONDS);
    this.#runningFrom = isRunning ? time : undefined;
    this.lastTime = time;
    // A `<video>` comes to rest a moment after its pause.
    if (isRunning || (this.#wasPlayed?.() && !seeking)) this.countUpTo(time);
    if (isRunning) this.#wasPlayed = playhead.seeks.mark();
  }

  countUpTo(time: number): void {
    this.furthest = Math.max(this.furthest, time);
  }

  /** Playback that was at `from` counts as having come to `to`. */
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
