import { LitElement, type PropertyDeclarations } from 'lit';
import type { Labels } from '../../controls/labels/labels.js';
import type { Metadata } from '../../player/backend.js';
import { defineReflections, flag, OBSERVED_ATTRIBUTES, writeAttribute } from './reflections.js';

/** What `resume` stores for one source, in ms. */
export interface ResumeProgress {
  readonly position: number;
  /** The played ranges of all visits, merged. */
  readonly played: readonly (readonly [start: number, end: number])[];
}

export interface ResumeStore {
  get(key: string): ResumeProgress | null | undefined | Promise<ResumeProgress | null | undefined>;
  set(key: string, progress: ResumeProgress): unknown;
}

/** The attributes of `<media-ctrl>`, and its properties that only hold a value. */
export class MediaAttributes extends LitElement {
  /** @internal */
  static override properties: PropertyDeclarations = {
    labels: { attribute: false },
    backendConfig: { attribute: false },
    metadata: { attribute: false },
  };

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, ...OBSERVED_ATTRIBUTES];
  }

  static {
    defineReflections(this.prototype);
  }

  // As on `<video>`, these properties read and write their attributes, so the two always agree.

  /**
   * The URL to load.
   * @attr src
   */
  declare src: string;
  /**
   * The MIME type of `src`, as a hint.
   * @attr type
   */
  declare type: string;
  /**
   * Backend names, space-separated, tried in that order and no others. Empty means automatic.
   * @attr backend
   */
  declare backend: string;
  /**
   * An HTTP proxy: a URL template whose `{url}` is replaced by the encoded URL of the media.
   * @attr proxy
   */
  declare proxy: string;
  /**
   * An image to show until the first play or seek, and throughout audio-only media.
   * @attr poster
   */
  declare poster: string;
  /**
   * The timeline's previews: the URL of a WebVTT storyboard, `none`, or empty to use the media's own frames.
   * @attr thumbnails
   */
  declare thumbnails: string;
  /**
   * As on `<video>`. With `none`, `src` waits for `play()` or `load()`.
   * @attr preload
   */
  declare preload: string;
  /**
   * As on `<video>`.
   * @attr crossorigin
   */
  declare crossOrigin: string | null;
  /**
   * Plays when loaded, if the browser allows it.
   * @attr autoplay
   */
  declare autoplay: boolean;
  /**
   * Restarts from the start position instead of finishing.
   * @attr loop
   */
  declare loop: boolean;
  /**
   * As on `<video>`.
   * @attr playsinline
   */
  declare playsInline: boolean;
  /**
   * Plays the media's described audio track, or else speaks the cues of a `descriptions` track.
   * @attr descriptions
   */
  declare descriptions: boolean;
  /**
   * Shows the bar. The tokens `step` and `volume` pick its groups, `overlay` lays it over the video, `none` hides it.
   * @attr controls
   */
  declare controls: boolean | string;
  /**
   * Keeps volume, mute, speed and the choice of captions and descriptions in `localStorage`. A value names a group of players.
   * @attr remember
   */
  declare remember: boolean | string;
  /**
   * The width of the player in CSS pixels, or 0.
   * @attr width
   */
  declare width: number;
  /**
   * The height of the player in CSS pixels, bar included, or 0.
   * @attr height
   */
  declare height: number;
  /**
   * Where playback begins and rewinds to, in ms.
   * @attr start-position
   */
  declare startPosition: number;
  /**
   * Where playback stops, in ms. `media-stop` fires there, as at the end.
   * @attr stop-position
   */
  declare stopPosition: number | null;
  /**
   * No seek, step, preview or playback gets past this: a position in ms, or `played` for the furthest point played.
   * @attr locked-from
   */
  declare lockedFrom: number | 'played' | null;
  /**
   * Stores the position and played ranges, and resumes there. A value replaces name and length as the storage key.
   * @attr resume
   */
  declare resume: boolean | string;
  /**
   * The timecode of the first frame, in place of the file's own. With `;` before the frames it is drop-frame.
   * @attr start-timecode
   */
  declare startTimecode: string;
  /**
   * Delays subtitles by this many ms, or shows them earlier if negative. The cues' own times do not change.
   * @attr caption-delay
   */
  declare captionDelay: number;
  /**
   * `editor` adds a video editor's J, K, L, I, O and X. `global`, alone or with it, has the shortcuts work anywhere on the page. `none` turns them off.
   * @attr keys
   */
  declare keys: string;
  /**
   * The speeds of the menu and the keys, as `0.75 1 1.5 2 3`.
   * @attr rates
   */
  declare rates: string;
  /**
   * How far the skip buttons and keys go back and forward, in ms, as `15000 30000`. One value sets both.
   * @attr skip
   */
  declare skip: string;
  /**
   * Draws a waveform on timelines. If empty, it is computed from the media. A value is the URL of audiowaveform JSON.
   * @attr waveform
   */
  declare waveform: boolean | string;
  /**
   * Players with the same value play, pause, seek, step and shuttle as one.
   * @attr mediagroup
   */
  declare mediaGroup: string;
  /**
   * How long to keep retrying a live stream that has dropped out, in ms. The default is 5 minutes.
   * @attr live-patience
   */
  declare livePatience: number;

  /**
   * With `live`, the player reconnects when the server closes the response. Otherwise that ends the media.
   * @attr stream-type
   */
  declare streamType: string;

  /** Configuration for the engines, by the name of the backend, such as `{ hls: { maxBufferLength: 10 } }`. */
  declare backendConfig?: Record<string, object> | null;

  /** A title, artist, album or artwork that overrides the file's own. */
  declare metadata?: Partial<Metadata> | null;

  /** Overrides labels on the player, and on every control that drives it. */
  declare labels?: Partial<Labels>;

  /**
   * Keeps a load from resizing the player. The attribute is also spelled `MC_NO_AUTORESIZE`.
   * @attr no-autoresize
   */
  get noAutoresize(): boolean {
    // Vue writes `false` as text to an attribute that has no property of the same spelling.
    return (this.getAttribute('no-autoresize') ?? this.getAttribute('mc_no_autoresize') ?? 'false') !== 'false';
  }

  set noAutoresize(value: boolean) {
    this.removeAttribute('mc_no_autoresize');
    writeAttribute(this, 'no-autoresize', flag.write(value));
  }
}
