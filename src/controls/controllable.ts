import type { RequestHeaders } from '../io/access.js';
import type { ChoiceKind, Choices, Metadata, PeaksOptions } from '../player/backend.js';
import type { ExtensionContext, Hooks, MenuItem, Playlist } from '../player/extension.js';
import type { FrameInfo } from '../player/frames.js';
import type { Labels } from './labels/labels.js';
import type { Look } from '../tracks/display/look.js';
import type { Marker } from '../util/markers.js';

export type Capability =
  | 'play'
  | 'seek'
  | 'step'
  | 'rate'
  | 'volume'
  | 'captions'
  | 'descriptions'
  | 'chapters'
  | 'picture-in-picture'
  | 'remote'
  | 'snapshot';
export type SeekMode = 'start' | 'current' | 'end';

type VideoMembers = Pick<
  HTMLVideoElement,
  | 'buffered'
  | 'cancelVideoFrameCallback'
  | 'currentSrc'
  | 'currentTime'
  | 'duration'
  | 'ended'
  | 'muted'
  | 'paused'
  | 'playbackRate'
  | 'played'
  | 'readyState'
  | 'requestPictureInPicture'
  | 'requestVideoFrameCallback'
  | 'seekable'
  | 'seeking'
  | 'textTracks'
  | 'videoHeight'
  | 'videoWidth'
  | 'volume'
>;

/** What the viewer has chosen for captions and quality. A value may have come from storage, and so be anything. */
export interface Preferences extends Look {
  /** A language tag, or `null` for none. */
  readonly captionLanguage?: unknown;
  /** With `captionLabel`, tells apart the tracks of one language: `subtitles`, `captions` or `forced`. */
  readonly captionKind?: unknown;
  readonly captionLabel?: unknown;
  /** The `data-quality` of a `<source>`. */
  readonly quality?: unknown;
}

/** All that controls know of the player that they drive. It also fires the events of a `<video>`. */
export interface Controllable extends HTMLElement, VideoMembers {
  readonly labels?: Partial<Labels>;
  readonly error: Error | null;
  readonly thumbnails: string;
  readonly markers: readonly Marker[];
  startPosition: number;
  stopPosition: number | null;
  readonly keys: string;
  readonly mediaGroup: string;
  readonly lockedFrom: number | 'played' | null;
  readonly rates: string;
  readonly skip: string;
  readonly waveform: boolean | string;
  readonly ended: boolean;
  readonly headers: RequestHeaders | null;
  readonly proxy: string;
  readonly crossOrigin: string | null;
  readonly networkState: number;
  src: string;
  type: string;
  poster: string;
  descriptions: boolean;
  metadata?: Partial<Metadata> | null;
  readonly shuttleSpeed: number;
  readonly held: boolean;
  readonly mediaElement: HTMLVideoElement | null;
  readonly playlist: Playlist | null;
  preferences: Preferences;
  /** In milliseconds. */
  captionDelay: number;
  addExtension(extension: (player: unknown, context: ExtensionContext) => Hooks | void): () => void;
  getMenuItems(): MenuItem[];
  can(capability: Capability): boolean;
  isPlaying(): boolean;
  isStopped(): boolean;
  play(): Promise<boolean>;
  pause(): boolean;
  stop(): boolean;
  /** In milliseconds. */
  seek(where: number, mode?: SeekMode): number;
  step(frames: number): Promise<boolean>;
  getFrame(): Promise<FrameInfo | null>;
  getMetadata(): Promise<Metadata>;
  getPeaks(options?: PeaksOptions): Promise<Float32Array | null>;
  snapshot(): Promise<Blob | null>;
  shuttle(speed: number): Promise<boolean>;
  thumbnail(ms: number, width: number, options?: { exact?: boolean }): Promise<ImageBitmap | null>;
  /**
   * The frame at a position, in seconds.
   * @internal
   */
  _frameAt(time: number): Promise<FrameInfo | null>;
  /**
   * Sets the start or stop position to the frame on screen.
   * @internal
   */
  _markFrame(side: 'in' | 'out'): void;
  /**
   * Shows key frames over the video until the seeks of a drag have completed.
   * @internal
   */
  _glimpse(): void;
  /**
   * From a step until the next play or seek.
   * @internal
   */
  readonly _isStepping: boolean;
  /**
   * The name of a `File` that is loaded.
   * @internal
   */
  readonly _fileName?: string;
  /**
   * Reads the tracks and chapters of a file that the browser plays.
   * @internal
   */
  _preloadTracks(): void;
  toggleCaptions(): boolean;
  showCaptions(track: TextTrack | null): Promise<boolean>;
  getChoices(kind: ChoiceKind): Choices | null;
}

/** The events after which any control may look different. */
export const CHANGE_EVENTS = [
  'loadstart',
  'suspend',
  'emptied',
  'error',
  'durationchange',
  'resize',
  'play',
  'playing',
  'waiting',
  'pause',
  'seeked',
  'volumechange',
  'ratechange',
  'choiceschange',
  'propertychange',
  'fullscreenchange',
  'enterpictureinpicture',
  'leavepictureinpicture',
];

/** Duck typing, as the player may be a subclass, or come from another copy of the kit. */
export function isControllable(element: Element): element is Controllable {
  return 'can' in element && 'getChoices' in element;
}

export const isLoaded = (media: Controllable): boolean => media.readyState > HTMLMediaElement.HAVE_NOTHING;

export const isStill = (media: Controllable): boolean => media.duration === 0;

export const isLive = (media?: Controllable): boolean => media?.duration === Infinity;

export const isAudioOnly = (media: Controllable): boolean => isLoaded(media) && !media.videoWidth;
