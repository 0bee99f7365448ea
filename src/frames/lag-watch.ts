import type { Reporter } from '../player/backend.js';
import type { FrameSource } from './frame-source.js';

// These times are wall-clock seconds, not media time.
/** A decoder that is this far behind has dropped frames. */
const LAG_SECONDS = 0.1;
/** How long it may lag before it skips to a key frame, and before the page is warned. */
const GRACE_SECONDS = 0.3;
const WARNING_SECONDS = 1.5;
/** A restarted decoder needs `least` to output its first frame, and `most` to get ahead of the clock. */
const START_SECONDS = { least: 0.3, most: 1.2 };
/** A decoder that lags again within this time of a restart is too slow, not just briefly held up. */
const RELAPSE_SECONDS = 12;

const now = (): number => performance.now() / 1000;

/** One period in which the decoder is behind. */
interface Lag {
  readonly since: number;
  /** The key frame to skip to. Undefined during the lookup, and `null` if none is near. */
  key?: number | null;
}

/** Restarts a decoder that lags behind the clock at a later key frame, since it cannot skip within a GOP. */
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

  /** There is no key frame to skip to, so late frames are shown instead of dropped. */
  get hasNoWayOut(): boolean {
    return this.#period?.key === null && !this.#isExcused;
  }

  reset(): void {
    this.#period = undefined;
    this.#isExcused = false;
    this.#runBegan = Infinity;
  }

  /** The decoder started while the clock was running, so its first lag does not mean that the machine is slow. */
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
    // Ignore a failed read: the decoder reports it when it needs those bytes.
    Promise.resolve(this.#source.keyFrameAfter?.(earliest)).then(found, () => found());
    return period;
  }

  #warn(): void {
    if (this.#hasWarned || this.#isExcused) return;
    this.#hasWarned = true;
    this.#report.warn('dropped-frames', 'This device decodes the picture too slowly, so frames are being dropped.');
  }
}
