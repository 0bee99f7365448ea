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

/** Something that happens when playback crosses a time. */
export interface Point {
  readonly time: number;
  /** `reached` can then pause or hold on the frame at `time`. */
  readonly exact?: boolean;
  reached(): void;
}

export type MenuItem = { readonly label: string; select(): void } | ({ readonly label: string } & Choices);

/** The media that a player plays in turn. */
export interface Playlist {
  /** Their absolute URLs. */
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
  /** Where a load begins. It is asked once the duration is known, and `media-loaded` waits. The first answer wins. */
  startTime?(): number | undefined | Promise<number | undefined>;
  /** No move, preview or playback gets past this, and `seekable` ends there. The lowest wins. */
  limit?(): number;
  /** The same, but playback goes on past it. */
  seekLimit?(): number;
  /** Gives another target, or `false` to refuse the move. Filters run in order. */
  filterSeek?(seek: Move<SeekCause>): number | false | undefined;
  points?(): Iterable<Point>;
  /** Called before a load ends, while `tell()` and `played` still answer for it. */
  unloading?(): void;
  menu?(): Iterable<MenuItem>;
  /** An element that lies over the video and the captions, and beneath the controls. Its parts are the player's. */
  layer?(): Element | undefined;
  /** How far this media was played on earlier visits. The highest wins. */
  playedUpTo?(): number;
  /** The first answer is the player's `playlist`. */
  playlist?(): Playlist | undefined;
  /** Called at once when the media, the state, the rate, the speed or a hook's answer has changed, or a seek or a wait begins or ends. */
  changed?(): void;
  /** Called at once for each move. A step waits for the promise. */
  moved?(move: Move): void | Promise<unknown>;
  /** Players that give the same object show the frames of one instant in trick play. */
  sharedClock?(): object;
}

/** Its functions need no `this`. What it tells and asks leaves out the extension's own hooks and holds. */
export interface ExtensionContext {
  /** Aborts when the extension is taken away, which also ends its holds and its ducking. */
  readonly signal: AbortSignal;
  /** Says that the hooks have new answers. */
  update(): void;
  /** Playback stands until the result is called. The state stays. With `waiting`, it shows as a wait for data. */
  hold(options?: { readonly waiting?: boolean }): () => void;
  /** Lowers the sound to a quarter until the result is called, and leaves `volume` alone. */
  duck(): () => void;
  /** Fires `media-warning`, of kind `extension` by default. */
  warn(message: string, kind?: WarningKind): void;

  /** The media as it was first opened, which `switchSource()` does not change. */
  readonly source: Source | undefined;
  /** The breaks that the media itself lists, such as the interstitials of HLS. */
  readonly breaks: readonly Break[];
  /** The player's texts in the page's language, with the page's `labels`. In English, those of lazy parts are absent. */
  readonly labels: Readonly<Record<string, string | undefined>>;
  /** The furthest point of this media that has been played, also on earlier visits, or that `startTime` has given. */
  readonly playedUpTo: number;
  /** The lowest `limit`, or `Infinity`. */
  readonly limit: number;
  /** The lowest `seekLimit`, or `Infinity`. */
  readonly seekLimit: number;
  /** Playback waits for data, or is held. */
  readonly isStalled: boolean;
  /** The media has sound, as far as the browser tells. */
  readonly hasAudio: boolean;
  /** `defaultPlaybackRate`, if the page has set it. */
  readonly defaultRate: number | undefined;

  /** Applies the limits, the filters and `media-seek` to a move, and gives its target or `false`. It does not move. */
  askToMove(to: number, cause: SeekCause): number | false;
  /** Moves within the limits without asking, and resolves when the frame shows. Points up to `playedTo` are reached. */
  move(to: number, cause: MoveCause, playedTo?: number): Promise<void>;
  /** Multiplies the rate by 0.5 to 2, and leaves `playbackRate` alone. */
  trimRate(factor: number): void;
  /** Plays at -16 to 16 times the normal speed until the next play, pause or load. Resolves whether it does. */
  trickPlay(speed: number): Promise<boolean>;
  /** Rewinds and fires `media-finished`, with no `media-stop`. */
  finish(): void;
}
