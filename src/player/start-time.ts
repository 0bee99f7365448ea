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
  /** Where the player is to be once there is media. The page has yet to be asked about its own seek. */
  #early?: { readonly time: number; readonly isAllowed: boolean };
  #ofHooks?: number;
  /** The filters are asked once, although each backend's turn needs their answer. */
  #filtered?: { readonly wanted: number; readonly to: number };

  constructor(host: Host, extensions: Extensions, moves: Moves) {
    this.#host = host;
    this.#extensions = extensions;
    this.#moves = moves;
  }

  get earlyTime(): number | undefined {
    return this.#early?.time;
  }

  /** Keeps a seek for when the media is there. */
  seekEarly(time: number): void {
    this.#early = { time: Math.max(0, time), isAllowed: this.#moves.isAskingPage };
  }

  /** Has the next load go on from where the last one was. With no time, it begins as usual. */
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

  /** Tells whether the hooks have a new answer. */
  async askHooks({ signal }: Load): Promise<boolean> {
    const time = await this.#extensions.startTime();
    if (signal.aborted || time === this.#ofHooks) return false;
    this.#ofHooks = time;
    this.#moves.played.countUpTo(time ?? 0);
    return true;
  }

  /** Where media that has just been opened is to be. Nothing, if it is to stay where it is. */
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
      // A live stream that nothing has moved stays at its edge, and does not go to the moving start of its window.
      this.#filtered = { wanted, to: !wanted && to <= playhead.clamp(0) ? 0 : to };
    }
    return Math.min(this.#filtered.to, moves.limit);
  }
}
