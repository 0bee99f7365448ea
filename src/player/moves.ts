import { END_TOLERANCE_SECONDS } from '../util/time-ranges.js';
import type { Media } from './attempt.js';
import type { Dispatcher } from './dispatcher.js';
import { MediaLockedEvent, MediaSeekEvent } from './events.js';
import type { Move, MoveCause, SeekCause } from './extension.js';
import type { Extensions, Instance } from './extensions.js';
import { PlayedRanges } from './played-ranges.js';
import type { Playhead } from './playhead.js';

/**
 * How the playhead got where it is: `untouched` since the load, `moved` by playback or a seek, `rewound` by `stop()`,
 * or rewound because playback `finished`. Unless `moved`, it follows changes to the start position.
 */
export type Progress = 'untouched' | 'moved' | 'rewound' | 'finished';

/** During a seek, an engine may shift the position by up to this much to jump a gap. */
const CORRECTION_SECONDS = 1;

/** The player makes these moves itself, so they fire no `media-seek`. A point at their target still fires. */
export const isToStart = (cause: MoveCause): boolean => cause === 'start' || cause === 'rewind';

interface Owner {
  readonly media?: Media;
  readonly state: string;
  /** Called before the playhead has moved. */
  moving(move: Move, playedTo?: number): void;
  changed(): void;
}

interface MoveOptions {
  /** The extension that makes the move, whose own hooks are left out. */
  readonly by?: Instance;
  /** Playback counts as having come this far before the move. */
  readonly playedTo?: number;
  /** Called once the backend's seek has started, unless a newer move supersedes it first. */
  readonly onBegun?: () => void;
}

/** The one path of every move: `ask` applies the limit, the filters and `media-seek`, and `make` moves. In seconds. */
export class Moves {
  readonly played = new PlayedRanges();
  progress: Progress = 'untouched';
  /** Resolves when the `moved` hooks for the latest step have settled. */
  followed?: Promise<unknown>;
  readonly #owner: Owner;
  readonly #extensions: Extensions;
  readonly #events: Dispatcher;
  #last?: Move;
  /** Re-entrancy guards: a move made inside a filter or a handler does not call it again. */
  #isFiltering = false;
  #isAskingPage = false;
  #isTellingOfLimit = false;

  constructor(owner: Owner, extensions: Extensions, events: Dispatcher) {
    this.#owner = owner;
    this.#extensions = extensions;
    this.#events = events;
  }

  /** The furthest that playback may go. */
  get playbackLimit(): number {
    return this.#extensions.lowest('limit');
  }

  /** The furthest that a seek or step may go. */
  get limit(): number {
    return Math.min(this.playbackLimit, this.#extensions.lowest('seekLimit'));
  }

  get isAskingPage(): boolean {
    return this.#isAskingPage;
  }

  setProgress(progress: Progress): void {
    this.progress = progress;
  }

  notePlayed(): void {
    const { media, state } = this.#owner;
    if (media) this.played.note(media, state === 'playing');
  }

  /** Returns the allowed target, and whether the limit clamped it. Undefined if the move is refused. */
  ask(playhead: Playhead, move: Move<SeekCause>, by?: Instance): { to: number; isLimited: boolean } | undefined {
    let isLimited = false;
    const within = (time: number): number => {
      const [wanted, limit] = [playhead.clamp(time), this.limit];
      isLimited = wanted > limit;
      return Math.min(wanted, limit);
    };
    let to: number | undefined = within(move.to);
    if (!this.#isFiltering && isFinite(to)) {
      this.#isFiltering = true;
      to = this.#extensions.filterSeek({ ...move, to }, within, by);
      this.#isFiltering = false;
    }
    if (to === undefined || !isFinite(to)) return undefined;
    return isToStart(move.cause) || this.#askPage(move.from, to) ? { to, isLimited } : undefined;
  }

  make(time: number, cause: MoveCause, options: MoveOptions = {}): void {
    const { playhead } = this.#owner.media!;
    const { seeking, time: from } = playhead;
    const isSettle = cause === 'settle';
    if (isSettle && !playhead.canSeek) return;
    const to = playhead.clamp(Math.min(time, isSettle ? this.playbackLimit : this.limit));
    if (isSettle && !seeking) {
      this.played.settle(from, to);
      playhead.countAsAt(to, true);
      this.notePlayed();
    }
    const { onBegun, playedTo } = options;
    const isOnItsWay = playhead.isOnItsWay && !onBegun;
    // A `settle` seeks even to the current position, as a paused `<video>` may show a neighbouring frame.
    const isThere =
      from === to && (isSettle ? isOnItsWay : isToStart(cause) && (isOnItsWay || !(seeking || playhead.isPinned)));
    this.#commit({ from: playedTo === undefined ? from : playhead.clamp(playedTo), to, cause }, options, () => {
      if (!isThere) return playhead.seek(to, { isStep: cause === 'step', onBegun });
      if (isSettle) return;
      playhead.cancelSteps();
      this.#events.queue('timeupdate');
      onBegun?.();
    });
  }

  /** `ask`, then `make`. Returns the result of `ask`. */
  seek(time: number, cause: SeekCause, from?: number, options?: MoveOptions): ReturnType<Moves['ask']> {
    const { media } = this.#owner;
    if (!media) return undefined;
    const { playhead } = media;
    const isNewest = playhead.seeks.mark();
    const allowed = this.ask(playhead, { from: from ?? playhead.time, to: time, cause });
    if (!allowed || media !== this.#owner.media) return undefined;
    // A handler has made a newer move, which wins.
    if (!isNewest()) return { to: playhead.time, isLimited: false };
    this.make(allowed.to, cause, options);
    return allowed;
  }

  /** Checks a step's target. If it is allowed unchanged, calls `begin` and returns true. */
  aimStep(time: number, begin: () => void): boolean {
    const { playhead } = this.#owner.media!;
    const move = { from: playhead.time, to: time, cause: 'step' } as const;
    const isNewest = playhead.seeks.mark();
    const allowed = time > this.limit ? undefined : this.ask(playhead, move);
    if (time > this.limit) this.tellOfLimit();
    if (!allowed || !isNewest() || playhead !== this.#owner.media?.playhead) return false;
    const isRedirected = Math.abs(allowed.to - playhead.clamp(time)) > END_TOLERANCE_SECONDS;
    if (isRedirected) this.make(allowed.to, 'step');
    else this.#commit(move, {}, begin);
    return !isRedirected;
  }

  /** Commits a step by a custom backend, whose target is known only once the step has completed. */
  landed(): void {
    const { from, to, cause } = this.#last ?? {};
    const { time } = this.#owner.media!.playhead;
    const wasBlind = cause === 'step' && from === to && Math.abs(time - to!) > END_TOLERANCE_SECONDS;
    if (wasBlind) this.#commit({ from: to!, to: time, cause }, {}, () => {});
  }

  /** Handles a seek from outside the player, and undoes it if refused. Returns the result of `ask`. */
  follow(time: number): ReturnType<Moves['ask']> {
    const { playhead } = this.#owner.media!;
    const { lastTime } = this.played;
    const cause = playhead.seeking ? this.#last?.cause : undefined;
    this.played.interrupt();
    // During our own seek, this is probably the engine jumping a gap or finding the stream's start.
    if (cause && (isToStart(cause) || Math.abs(time - lastTime) < CORRECTION_SECONDS))
      return void this.make(time, cause);
    const isNewest = playhead.seeks.mark();
    const allowed = playhead.canSeek ? this.seek(time, 'seek', lastTime) : undefined;
    if (!allowed && isNewest() && playhead === this.#owner.media?.playhead) this.make(lastTime, 'settle');
    return allowed;
  }

  tellOfLimit(): void {
    // Avoid recursion: a handler that plays or seeks hits the same limit.
    if (this.#isTellingOfLimit) return;
    this.#isTellingOfLimit = true;
    this.#events.fire(new MediaLockedEvent());
    this.#isTellingOfLimit = false;
  }

  #askPage(from: number, to: number): boolean {
    if (this.#isAskingPage) return true;
    this.#isAskingPage = true;
    const isAllowed = this.#events.fire(new MediaSeekEvent(Math.round(from * 1000), Math.round(to * 1000)));
    this.#isAskingPage = false;
    return isAllowed;
  }

  #commit(move: Move, { by, playedTo }: MoveOptions, begin: () => void): void {
    const { media } = this.#owner;
    this.#last = move;
    if (move.cause !== 'settle' && !isToStart(move.cause)) this.progress = 'moved';
    this.#owner.moving(move, playedTo);
    begin();
    this.followed = this.#extensions.moved(move, () => this.#last === move && media === this.#owner.media, by);
    this.#owner.changed();
  }
}
