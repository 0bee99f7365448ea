import type { Source } from '../io/source.js';
import { timeFragmentOf } from '../io/time-fragment.js';
import type { Opened } from './attempt.js';
import type { Extensions } from './extensions.js';
import type { Load } from './load.js';
import type { Moves } from './moves.js';

interface Host extends Pick<Element, 'hasAttribute'> {
  readonly startPosition: number;
}

/** Decides where a load begins, in seconds. */
export class StartTime {
  readonly #host: Host;
  readonly #extensions: Extensions;
  readonly #moves: Moves;
  /** A seek requested before the media loaded. Unless `isAllowed`, it has yet to pass the filters and `media-seek`. */
  #early?: { readonly time: number; readonly isAllowed: boolean };
  #ofHooks?: number;
  /** Caches the filters' result, so that they run once even if several backends are tried. */
  #filtered?: { readonly wanted: number; readonly to: number };

  constructor(host: Host, extensions: Extensions, moves: Moves) {
    this.#host = host;
    this.#extensions = extensions;
    this.#moves = moves;
  }

  get earlyTime(): number | undefined {
    return this.#early?.time;
  }

  /** Stores a seek until the media has loaded. */
  seekEarly(time: number): void {
    this.#early = { time: Math.max(0, time), isAllowed: this.#moves.isAskingPage };
  }

  /** Makes the next load start at `time`, or at its usual position if that is undefined. */
  restore(time?: number): void {
    this.#early = time === undefined ? undefined : { time, isAllowed: true };
  }

  /** To be called for each load. */
  reset(): void {
    this.#ofHooks = undefined;
    this.#filtered = undefined;
    this.#extensions.forgetStartTimes();
  }

  /** As on `<video>`, the `#t=` of a URL says where playback begins, but not where it rewinds to. */
  firstTime({ address }: Source): number {
    const host = this.#host;
    const time = host.hasAttribute('start-position') ? undefined : (timeFragmentOf(address)?.start ?? this.#ofHooks);
    return time ?? host.startPosition / 1000;
  }

  /** Runs the `startTime` hooks, and resolves whether their result changed. */
  async askHooks({ signal }: Load): Promise<boolean> {
    const time = await this.#extensions.startTime();
    if (signal.aborted || time === this.#ofHooks) return false;
    this.#ofHooks = time;
    this.#moves.played.countUpTo(time ?? 0);
    return true;
  }

  /** The position for newly opened media, or undefined for no seek. */
  openingTime(load: Load, { source, playback, playhead }: Opened): number | undefined {
    const moves = this.#moves;
    const wanted = this.firstTime(source);
    const early = this.#early;
    if (early && !early.isAllowed) {
      const allowed = moves.ask(playhead, { from: wanted, to: early.time, cause: 'seek' });
      if (load.signal.aborted) return undefined;
      this.restore(early === this.#early ? allowed?.to : this.earlyTime);
    }
    const time = this.earlyTime ?? (load.timeOfElement || undefined);
    if (time !== undefined) return Math.min(time, moves.limit);
    if (playback.isUnderWay) return undefined;
    if (this.#filtered?.wanted !== wanted) {
      const { to = 0 } = moves.ask(playhead, { from: 0, to: wanted, cause: 'start' }) ?? {};
      // Use 0 (no seek), so that a live stream stays at its edge instead of going to the start of its window.
      this.#filtered = { wanted, to: !wanted && to <= playhead.clamp(0) ? 0 : to };
    }
    return Math.min(this.#filtered.to, moves.limit);
  }
}
