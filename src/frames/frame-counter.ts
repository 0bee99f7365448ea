import { SMALL_FILE_BYTES } from '../io/http.js';
import { TaskQueue } from '../util/task-queue.js';
import { EPSILON, type FrameIndex } from './frame-times.js';

/** Counting frames reads the file, so it is done only for remote files up to this size. */
const MOST_REMOTE_BYTES = 64 * 2 ** 20;
/** The maximum reorder depth: no codec stores more frames than this ahead of one that shows before them. */
export const REORDER_FRAMES = 16;
/** Matroska rounds each time to a millisecond. */
const UNEVEN_SECONDS = 0.0022;

/** Lists the frame timestamps of a file that has no sample table. */
export interface FrameLister {
  /** All timestamps, roughly in order. */
  all(): AsyncIterator<number, void>;
  /** Sorted timestamps that cover at least `from` to `to`. */
  between(from: number, to: number): Promise<readonly number[]>;
  readonly rateWatch: RateWatch;
}

/** Records the earliest time at which the listed frames change their rate. */
export class RateWatch {
  steadyUntil = Infinity;
  #interval?: number;

  /** `times` are the timestamps of consecutive frames. */
  note(times: readonly number[]): void {
    for (let index = 1; index < times.length; index++) {
      const interval = times[index]! - times[index - 1]!;
      this.#interval ??= interval;
      if (Math.abs(interval - this.#interval) > UNEVEN_SECONDS) {
        this.steadyUntil = Math.min(this.steadyUntil, times[index - 1]!);
      }
    }
  }
}

/** Resolves when the frames after `time` may be read without starving playback. */
export type WhenFree = (time: number) => Promise<void>;

/** The counting part of a `FrameIndex`: `count` for a local or small file, otherwise only `steadyUntil`. */
export function countingBy(
  lister: FrameLister,
  size: number,
  isLocal: boolean,
  whenFree?: WhenFree,
): Omit<FrameIndex, 'frameAt'> {
  if (!isLocal && size > MOST_REMOTE_BYTES) return { steadyUntil: () => lister.rateWatch.steadyUntil };
  const counter = new FrameCounter(lister, whenFree);
  return { count: (frame) => counter.count(frame), countsSlowly: size > SMALL_FILE_BYTES };
}

/** Counts frames by scanning the file only as far as asked. It stores one count for each second. */
class FrameCounter {
  readonly #lister: FrameLister;
  readonly #whenFree?: WhenFree;
  readonly #queue = new TaskQueue();
  readonly #inSecond = new Map<number, number>();
  #scan?: AsyncIterator<number, void>;
  /** The highest timestamps read so far, sorted. No unread frame can come before the first of them. */
  #latest: number[] = [];
  #hasEnded = false;

  constructor(lister: FrameLister, whenFree?: WhenFree) {
    this.#whenFree = whenFree;
    this.#lister = lister;
  }

  async count(frame: number): Promise<number> {
    const second = secondOf(frame);
    if (!this.#hasRead(second)) await this.#queue.run(() => this.#readUpTo(second));
    let count = 0;
    for (const [other, frames] of this.#inSecond) if (other < second) count += frames;
    const times = await this.#lister.between(second - EPSILON, frame);
    return count + times.filter((time) => secondOf(time) === second && time < frame - EPSILON).length;
  }

  #hasRead(second: number): boolean {
    return this.#hasEnded || (this.#latest.length > REORDER_FRAMES && this.#latest[0]! >= second);
  }

  async #readUpTo(second: number): Promise<void> {
    this.#scan ??= this.#lister.all();
    try {
      while (!this.#hasRead(second)) {
        await this.#whenFree?.(this.#latest.at(-1) ?? 0);
        this.#note(await this.#scan.next());
      }
    } catch (error) {
      // Start over next time: a generator that has thrown only reports that it is done.
      this.#scan = undefined;
      this.#latest = [];
      this.#inSecond.clear();
      throw error;
    }
  }

  #note({ done, value }: IteratorResult<number, void>): void {
    this.#hasEnded = !!done;
    if (done) return;
    this.#inSecond.set(secondOf(value), (this.#inSecond.get(secondOf(value)) ?? 0) + 1);
    this.#latest = [...this.#latest, value].sort((a, b) => a - b).slice(-REORDER_FRAMES - 1);
  }
}

const secondOf = (time: number): number => Math.floor(time + EPSILON);
