// The contract between a player and its extensions. Times are in ms.
import type { Alternative, Source } from '../io/source.js';
import type { Break } from '../util/break.js';
import type { ChoiceKind, Choices } from './backend.js';
import type { WarningKind } from './events.js';

export type SeekCause = 'seek' | 'step' | 'start' | 'rewind' | 'group';

/** A `settle` only aligns the position with where playback already is. It neither skips points nor repeats them. */
export type MoveCause = SeekCause | 'settle';

export interface Move<Cause = MoveCause> {
  readonly from: number;
  readonly to: number;
  readonly cause: Cause;
}

/** A callback for when playback crosses a time. */
export interface Point {
  readonly time: number;
  /** Lets `reached` pause or hold exactly on the frame at `time`. */
  readonly exact?: boolean;
  reached(): void;
}

export type MenuItem = { readonly label: string; select(): void } | ({ readonly label: string } & Choices);

export interface Playlist {
  /** The absolute URLs of the items. */
  readonly items: readonly string[];
  /** The link of the current item. Its `<source data-quality>` children are the choices of quality. */
  readonly item?: HTMLAnchorElement;
  readonly hasNext: boolean;
  readonly hasPrevious: boolean;
  /** Whether the order is random. The shuffle button sets it, and is hidden where it is absent. */
  shuffle?: boolean;
  next(): unknown;
  previous(): unknown;
}

export interface Hooks {
  /** Gives the sources that a load is to try, in place of those that the page asked for. The first answer wins. */
  sources?(asked: readonly Alternative[]): readonly Alternative[] | undefined;
  /** The first answer is what `getChoices()` gives, in place of the media's own. */
  choices?(kind: ChoiceKind): Choices | undefined;
  /** The start position of a load. Called once the duration is known; `media-loaded` waits. The first answer wins. */
  startTime?(): number | undefined | Promise<number | undefined>;
  /** No move, preview or playback gets past this, and `seekable` ends there. The lowest wins. */
  limit?(): number;
  /** Like `limit`, but playback may continue past it. */
  seekLimit?(): number;
  /** Returns another target, or `false` to refuse the move. Filters run in order. */
  filterSeek?(seek: Move<SeekCause>): number | false | undefined;
  points?(): Iterable<Point>;
  /** Called before the media is unloaded, while `tell()` and `played` are still valid. */
  unloading?(): void;
  menu?(): Iterable<MenuItem>;
  /** An element shown above the video and captions, and below the controls. The player exposes its CSS parts. */
  layer?(): Element | undefined;
  /** How far this media was played on earlier visits. The highest wins. */
  playedUpTo?(): number;
  /** The first answer is the player's `playlist`. */
  playlist?(): Playlist | undefined;
  /**
   * Called synchronously when the media, state, rate, speed or a hook's answer changes, or a seek or stall begins or
   * ends.
   */
  changed?(): void;
  /** Called synchronously for each move. A step waits for the returned promise. */
  moved?(move: Move): void | Promise<unknown>;
  /** Players that return the same object share one clock in trick play, and so stay in sync. */
  sharedClock?(): object;
}

/** Its functions need no `this`. Its values and checks ignore the extension's own hooks and holds. */
export interface ExtensionContext {
  /** Aborts when the extension is removed, which also ends its holds and its ducking. */
  readonly signal: AbortSignal;
  /** Tells the player to call the hooks again. */
  update(): void;
  /** Suspends playback until the result is called. The state stays. With `waiting`, it shows as buffering. */
  hold(options?: { readonly waiting?: boolean }): () => void;
  /** Lowers the audio to a quarter until the result is called, without changing `volume`. */
  duck(): () => void;
  /** Fires `media-warning`, of kind `extension` by default. */
  warn(message: string, kind?: WarningKind): void;

  /** The media as it was first opened, which `switchSource()` does not change. */
  readonly source: Source | undefined;
  /** The breaks that the media itself lists, such as the interstitials of HLS. */
  readonly breaks: readonly Break[];
  /** The player's labels in the page's language, with its `labels`. In English, those of lazy parts are absent. */
  readonly labels: Readonly<Record<string, string | undefined>>;
  /** The furthest point of this media that has been played, also on earlier visits, or that `startTime` has given. */
  readonly playedUpTo: number;
  /** The lowest `limit`, or `Infinity`. */
  readonly limit: number;
  /** The lowest `seekLimit`, or `Infinity`. */
  readonly seekLimit: number;
  /** Playback waits for data, or is held. */
  readonly isStalled: boolean;
  /** The media has audio, as far as the browser reports. */
  readonly hasAudio: boolean;
  /** `defaultPlaybackRate`, if the page has set it. */
  readonly defaultRate: number | undefined;

  /** Runs a move through the limits, the filters and `media-seek` without making it. Returns its target or `false`. */
  askToMove(to: number, cause: SeekCause): number | false;
  /** Moves within the limits, with no filters or `media-seek`, and awaits the frame. Points up to `playedTo` fire. */
  move(to: number, cause: MoveCause, playedTo?: number): Promise<void>;
  /** Multiplies the actual rate by a factor of 0.5 to 2, without changing `playbackRate`. */
  trimRate(factor: number): void;
  /** Plays at -16 to 16 times the normal speed until the next play, pause or load. Resolves false if it cannot. */
  trickPlay(speed: number): Promise<boolean>;
  /** Rewinds and fires `media-finished`, with no `media-stop`. */
  finish(): void;
}
