import type { Reporter } from '../player/backend.js';
import type { FrameSource } from './frame-source.js';

// All of these are in seconds of real time.
/** A decoder that is this far behind has dropped frames. */
const LAG_SECONDS = 0.1;
/** It gets this long to catch up, before it is sent on to a key frame, and before the page is warned. */
const GRACE_SECONDS = 0.3;
const WARNING_SECONDS = 1.5;
/** A new run needs the least of these to give its first frame, and the most to get ahead. */
const START_SECONDS = { least: 0.3, most: 1.2 };
/** A decoder that falls behind again within this time is too slow, and has not merely been held up. */
const RELAPSE_SECONDS = 12;

const now = (): number => performance.now() / 1000;

/** One period in which the decoder is behind. */
interface Lag {
  readonly since: number;
  /** Where a new run can begin. Absent while that is being looked up, and `null` if no key frame is in sight. */
  key?: number | null;
}

/** Sends a decoder that has fallen behind the clock on to a key frame, since it can skip nothing between two. */
export class LagWatch {
  readonly #source: FrameSource;
  readonly #report: Reporter;
  readonly #restart: (time: number, isHurried: boolean) => void;
  #period?: Lag;
  #runBegan = now();
  #isExcused = false;
  #hasWarned = false;

  constructor(source: FrameSource, report: Reporter, restart: (time: number, isHurried: boolean) => void) {
    this.#source = source;
    this.#report = report;
    this.#restart = restart;
  }

  /** Late frames are then all that there is to show. */
  get hasNoWayOut(): boolean {
    return this.#period?.key === null && !this.#isExcused;
  }

  reset(): void {
    this.#period = undefined;
    this.#isExcused = false;
    this.#runBegan = Infinity;
  }

  /** The decoder has set out after a clock that was already running, so its first lag is no sign of a slow machine. */
  excuse(): void {
    this.#isExcused = true;
  }

  note({ time, lag, rate }: { time: number; lag: number; rate: number }): void {
    this.#runBegan = Math.min(this.#runBegan, now());
    if (lag < LAG_SECONDS) {
      if (this.#period) this.#isExcused = false;
      this.#period = undefined;
      return;
    }
    this.#period ??= this.#beginLag(time + (GRACE_SECONDS + START_SECONDS.least) * rate);
    const { since, key } = this.#period;
    if (now() - since > WARNING_SECONDS) this.#warn();
    // Until the key frame is near, the decoder may as well try to catch up.
    if (typeof key !== 'number' || now() - since < GRACE_SECONDS || key > time + START_SECONDS.most * rate) return;
    const isTooSlow = !this.#isExcused && since - this.#runBegan < RELAPSE_SECONDS;
    if (isTooSlow) this.#warn();
    this.reset();
    this.#restart(key, isTooSlow);
  }

  #beginLag(earliest: number): Lag {
    const period: Lag = { since: now() };
    const found = (key?: number): void => {
      period.key = key ?? null;
    };
    // A read that fails here is reported by whichever needs its bytes.
    Promise.resolve(this.#source.keyFrameAfter?.(earliest)).then(found, () => found());
    return period;
  }

  #warn(): void {
    if (this.#hasWarned || this.#isExcused) return;
    this.#hasWarned = true;
    this.#report.warn('dropped-frames', 'This device decodes the picture too slowly, so frames are being dropped.');
  }
}
