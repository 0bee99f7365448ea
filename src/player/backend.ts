import type { Backoff } from '../io/retry.js';
import type { Playing } from '../io/playback-first.js';
import type { Source } from '../io/source.js';
import type { MediaFile } from '../probe/media-file.js';
import type { Wording } from '../probe/labels.js';
import type { Demuxer, Observation } from '../probe/plan.js';
import type { Break } from '../util/break.js';
import type { Attempt } from '../util/errors.js';
import type { FrameCounts } from '../util/frame-counts.js';
import type { WarningKind } from './events.js';
import type { Frames, Previews } from './frames.js';
import type { LoadState } from './load-state.js';
import type { MediaElements } from './media-elements.js';

/** A cheap descriptor. Whatever is heavy belongs behind an `import()` in `open`. */
export interface Backend {
  /** The name in the `backend` attribute and in `activeBackend`. */
  readonly name: string;
  /** Higher goes first. The default, 0, is ahead of the built-in backends, which have -1. */
  readonly priority?: number;
  /** @internal Which demuxer it uses, so that the plan can predict what it plays. */
  readonly demuxer?: Demuxer;
  /** @internal Imports the implementation. Its `preload` fetches the other chunks during the probe. */
  load?(): Promise<{ preload?(): void }>;
  /** Decides without reading the file. `''` keeps the backend out of automatic selection. */
  canPlay(source: Source): CanPlayTypeResult;
  /** Answers the player's `canPlayType()`. Absent, `canPlay` is asked about a source that has only this type. */
  canPlayType?(type: string): CanPlayTypeResult;
  /** Resolves, paused at 0, when the first frame shows. Rejects to let the next backend try. */
  open(context: BackendContext): Promise<Playback>;
}

export interface BackendContext {
  readonly source: Source;
  /** Aborts when this attempt fails or the media is unloaded. It is the only teardown call. */
  readonly signal: AbortSignal;
  /** Where the video goes, and a `<track>` for each stream of subtitles. One element for the player's life, emptied when `signal` aborts. */
  readonly stage: HTMLElement;
  /** @internal */
  readonly elements: MediaElements;
  /** @internal The backends that have failed in this load. */
  readonly attempts: readonly Attempt[];
  /** @internal */
  readonly file: MediaFile;
  /** @internal */
  readonly backoff: Backoff;
  /** @internal */
  readonly state: LoadState;
  /** @internal Supplies the language and labels for track names, and fires `choiceschange` when they change. */
  readonly host: EventTarget & Playing & { readonly _wording: Wording; readonly captionDelay: number };
  /** @internal The element in the `media` slot, if the source is that element's. */
  readonly slotted?: SlottedMedia;
  readonly preload: string;
  readonly playsInline: boolean;
  /** How long to go on trying a live stream that has dropped out, in ms. */
  readonly livePatience: number;
  /** The page has set `stream-type="live"`: reconnect when the server closes the response. */
  readonly isLive: boolean;
  readonly report: Reporter;
  /** The page's entry for this backend in `backendConfig`. */
  readonly config?: object;
  /**
   * Call this if the backend can play only some tracks. It throws, so that the next backend is tried. If none does
   * better, this one is opened again, and then the call fires the warning, if any, and returns.
   */
  partial(kind?: 'missing-video' | 'missing-audio', message?: string): void;
}

/** A `<video>`, an `<audio>`, or an element with their API, which the page has put in the `media` slot. */
export interface SlottedMedia {
  readonly element: HTMLVideoElement;
  /** False while another backend plays instead. The element is then paused and hidden. */
  isInUse: boolean;
  /** Resolves when the player has adopted the element's settings and shows it. */
  takeOver(): Promise<void>;
}

export interface OutputSettings {
  readonly volume: number;
  readonly muted: boolean;
  readonly rate: number;
}

export type Fact = 'time' | 'duration' | 'size' | 'buffered' | 'choices';

/** How a backend reports to the player. Reports after `signal` has aborted are dropped. */
export interface Reporter {
  /**
   * A property of the `Playback` changed. Report `time` about four times a second while playing, and `buffered` as data
   * arrives, also during `open`: a wait of 30 s without that report ends in an error.
   */
  changed(fact: Fact): void;
  /** Playback ran out of data, or has data again. */
  waiting(waiting: boolean): void;
  /** Something else, such as the picture-in-picture window, paused or resumed playback. */
  toggled(playing: boolean): void;
  /** Something else, such as the system's full screen, changed these. */
  adjusted(settings: Partial<OutputSettings>): void;
  /** Something else moved the position. The player answers with a `seek` to there. */
  moved(time: number): void;
  /** Playback reached the end, and rests on the last frame. */
  ended(): void;
  /** The media lists these breaks for the player to play. Reuse a break's object in later lists. */
  scheduled(breaks: readonly Break[]): void;
  failed(error: unknown): void;
  /** @internal */
  reopen(): void;
  warn(kind: WarningKind, message: string): void;
}

/** One opened source. Times are in seconds from the start of the file. */
export interface Playback {
  /** `Infinity` for live media, 0 for a still image. */
  readonly duration: number;
  readonly currentTime: number;
  /** The video as displayed, after rotation and pixel aspect. Absent or 0 for audio alone. */
  readonly width?: number;
  readonly height?: number;
  /** What `snapshot()` draws. */
  readonly picture?: CanvasImageSource;
  /** @internal Drawn instead of `picture` where that cannot be. `null` if the pixels cannot be read. */
  readonly pixels?: CanvasImageSource | null;
  /** @internal The media was started before the player took it over, so skip the initial seek. */
  readonly isUnderWay?: boolean;
  /** @internal The browser has seen the `#t=` of the URL, and pauses at its end by itself. */
  readonly followsFragment?: boolean;
  /** @internal What the `<video>` found in the file. If `isInDoubt`, the header is probed to confirm it. */
  readonly observed?: Observation & { readonly isInDoubt: boolean };
  /** Absent means all of the media. */
  readonly buffered?: TimeRanges;
  /** Absent means all of the media. */
  readonly seekable?: TimeRanges;
  /** In bytes. */
  readonly download?: { readonly loaded: number; readonly total: number };
  readonly choices?: { readonly [Kind in ChoiceKind]?: Choices };
  /** True while the backend handles live outages itself. It turns off the player's 30 s stall timeout. */
  readonly keepsPatience?: boolean;

  /**
   * Returns nothing if playback began, or a promise if that is not yet known. A `NotAllowedError` means that the
   * browser wants a gesture first. May be called while playing.
   */
  play(): void | Promise<void>;
  pause(): void;
  /**
   * Resolves when the frame at `time` shows. Must reach 0 even where nothing is seekable. The next seek waits until
   * this one has settled, and `overtaken` aborts as soon as a newer seek is requested.
   */
  seek(time: number, overtaken: AbortSignal): void | Promise<void>;

  /** Called by `stop()`, after the rewind. A live stream disconnects, and the next `play()` joins the live edge. */
  hangUp?(): void;
  /** Absent where there is no audio. */
  setVolume?(volume: number, muted: boolean): void;
  /** Absent where the rate is fixed. Rates run from 1/16 to 16. */
  setRate?(rate: number): void;
  /**
   * Steps by `frames`, clamped to the first and last frame, and resolves false if it was clamped. Called only while
   * paused. `signal` aborts when another command supersedes the step.
   */
  step?(frames: number, signal: AbortSignal): Promise<boolean>;
  /** Steps, frame numbers and timecodes, which make `step` needless. Called at first use, and again only if it rejects. */
  frames?(): Frames | Promise<Frames>;
  /** Called at first use, like `frames`. Returns undefined if this media has no previews. */
  previews?(): Previews | undefined | Promise<Previews | undefined>;
  /** What `getMetadata()` returns instead of the file's tags. Called at first use. */
  metadata?(): Partial<Metadata> | Promise<Partial<Metadata>>;
  /** @internal Reads audio tracks, subtitles and chapters from the header. `ifCheap` avoids a second download. */
  loadTracks?(options?: { readonly ifCheap?: boolean }): Promise<void>;
  /** @internal The file is truncated, so playback ends in an error. */
  readonly isCutShort?: boolean;
  /** Resolves when `picture` is current. For a backend that may draw late. */
  drawn?(): Promise<void>;
  /** Counts from when the media was opened. Absent, the player's counts stay 0. */
  getVideoPlaybackQuality?(): FrameCounts | undefined;
  requestPictureInPicture?(): Promise<PictureInPictureWindow>;
}

/** The media's tags. Unknown fields are `null`. */
export interface Metadata {
  readonly title: string | null;
  readonly artist: string | null;
  readonly album: string | null;
  /** The URL of a cover. */
  readonly artwork: string | null;
}

export interface PeaksOptions {
  /** In ms. By default it is all of the media. */
  readonly start?: number;
  readonly end?: number;
  readonly count?: number;
  readonly signal?: AbortSignal;
  /** @internal Called with the peaks decoded so far. */
  onProgress?(peaks: Float32Array): void;
}

export type ChoiceKind = 'quality' | 'audio';

/** Alternatives of which one is in use. */
export interface Choices {
  readonly options: readonly {
    readonly id: string;
    readonly label: string;
    /** An audio track with audio description mixed in. */
    readonly isDescribed?: boolean;
    /** A language tag. The built-in backends give it where one of the audio tracks is described. */
    readonly language?: string;
  }[];
  readonly selected: string;
  select(id: string): void;
}
