import { toTimeRanges, type TimeRange } from '../util/time-ranges.js';

/** Playback that resumes this near to where it paused has left no gap. */
const JOIN_SECONDS = 0.001;

/** The parts of the media that playback has passed through. */
export class PlayedRanges {
  #ranges: TimeRange[] = [];
  /** The position at the last call, if the clock was running then. */
  #runningFrom?: number;

  get ranges(): TimeRanges {
    return toTimeRanges(this.#ranges);
  }

  /** To be called as time passes, and whenever the clock starts or stops. */
  advance(time: number, isRunning: boolean): void {
    if (this.#runningFrom !== undefined && time > this.#runningFrom) this.#add(this.#runningFrom, time);
    this.#runningFrom = isRunning ? time : undefined;
  }

  /** The position has jumped since the last call. */
  interrupt(): void {
    this.#runningFrom = undefined;
  }

  #add(start: number, end: number): void {
    const before = this.#ranges.filter((range) => range.end < start - JOIN_SECONDS);
    const after = this.#ranges.filter((range) => range.start > end + JOIN_SECONDS);
    const touched = this.#ranges.slice(before.length, this.#ranges.length - after.length);
    const joined = {
      start: Math.min(start, touched[0]?.start ?? start),
      end: Math.max(end, touched.at(-1)?.end ?? end),
    };
    this.#ranges = [...before, joined, ...after];
  }
}
