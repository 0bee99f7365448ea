import { LitElement, type PropertyDeclarations } from 'lit';
import type { Labels } from '../../controls/labels/labels.js';
import type { Metadata } from '../../player/backend.js';
import { defineReflections, flag, OBSERVED_ATTRIBUTES, writeAttribute } from './reflections.js';

/** What `resume` stores for one medium, in ms. */
export interface ResumeProgress {
  readonly position: number;
  /** The merged ranges of all visits. */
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

  // As on `<video>`, the attributes hold the values of these, so both sides agree at every moment.

  /**
   * The address to load.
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
   * An HTTP relay: a URL whose `{url}` is replaced by the encoded address.
   * @attr proxy
   */
  declare proxy: string;
  /**
   * An image to show until the first play or seek, and for as long as sound alone plays.
   * @attr poster
   */
  declare poster: string;
  /**
   * Where the timeline's previews come from: the address of a WebVTT storyboard, `none`, or if empty the media itself.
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
   * Starts over in place of finishing.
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
   * Shows the bar. The tokens `step` and `volume` pick its groups, `overlay` lays it over the picture, `none` hides it.
   * @attr controls
   */
  declare controls: boolean | string;
  /**
   * Keeps volume, mute, speed and the choice of captions and descriptions in `localStorage`. A value names a group of players.
   * @attr remember
   */
  declare remember: boolean | string;
  /**
   * The width of the box in CSS pixels, or 0.
   * @attr width
   */
  declare width: number;
  /**
   * The height of the box in CSS pixels, bar included, or 0.
   * @attr height
   */
  declare height: number;
  /**
   * Where playback begins and rewinds to, in ms.
   * @attr start-position
   */
  declare startPosition: number;
  /**
   * Where the stop sequence runs, in ms.
   * @attr stop-position
   */
  declare stopPosition: number | null;
  /**
   * No seek, step, preview or playback gets past this: a position in ms, or `played` for the furthest point played.
   * @attr locked-from
   */
  declare lockedFrom: number | 'played' | null;
  /**
   * Stores the position and what was played, and begins there. A value is the key, in place of the media's name and length.
   * @attr resume
   */
  declare resume: boolean | string;
  /**
   * The timecode of the first frame, in place of the file's own. With `;` before the frames it is drop-frame.
   * @attr start-timecode
   */
  declare startTimecode: string;
  /**
   * Shows subtitles later by so many ms, or earlier if negative. Cues keep their times.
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
   * How far the skips go back and forward, in ms, as `15000 30000`. One value is for both.
   * @attr skip
   */
  declare skip: string;
  /**
   * Timelines draw the sound. Empty, it is computed from the media. A value is the URL of audiowaveform's JSON.
   * @attr waveform
   */
  declare waveform: boolean | string;
  /**
   * Players with the same value play, pause, seek, step and shuttle as one.
   * @attr mediagroup
   */
  declare mediaGroup: string;
  /**
   * How long a live stream that has dropped out is tried again, in ms. The default is 5 minutes.
   * @attr live-patience
   */
  declare livePatience: number;

  /**
   * With `live`, a response that the server closes is joined again. Absent, it has ended.
   * @attr stream-type
   */
  declare streamType: string;

  /** Configuration for the engines, by the name of the backend, such as `{ hls: { maxBufferLength: 10 } }`. */
  declare backendConfig?: Record<string, object> | null;

  /** The page's own title, artist, album or artwork, which outrank the file's. */
  declare metadata?: Partial<Metadata> | null;

  /** Replaces labels on the player, and on every control that drives it. */
  declare labels?: Partial<Labels>;

  /**
   * Keeps a load from changing the box. The attribute is also spelled `MC_NO_AUTORESIZE`.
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
