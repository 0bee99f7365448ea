import {
  EVT_MEDIA_FINISHED,
  EVT_MEDIA_LOADED,
  EVT_MEDIA_PAUSE,
  EVT_MEDIA_PLAY,
  EVT_MEDIA_STATECHANGED,
  EVT_MEDIA_STOP,
} from './constants.js';
import type { Break } from '../util/break.js';
import type { MediaCtrlError } from '../util/errors.js';
import type { Marker } from '../util/markers.js';

export type MediaState = 'stopped' | 'paused' | 'playing';
export type StopReason = 'manual' | 'end' | 'stop-position';
export type BreakEndReason = 'ended' | 'skipped' | 'failed' | 'interrupted';
export type MarkerCause = 'reached' | 'chosen';
export type WarningKind =
  | 'not-allowed'
  | 'missing-video'
  | 'missing-audio'
  | 'not-seekable'
  | 'not-readable'
  | 'captions'
  | 'dropped-frames'
  | 'markers'
  | 'lock'
  | 'break'
  | 'extension'
  | 'recursion';

class BubblingEvent extends Event {
  protected static type: string;

  constructor(cancelable?: boolean) {
    super(new.target.type, { bubbles: true, composed: true, cancelable });
  }
}

export class MediaLoadedEvent extends BubblingEvent {
  protected static override type = EVT_MEDIA_LOADED;
}

export class MediaStateChangedEvent extends BubblingEvent {
  protected static override type = EVT_MEDIA_STATECHANGED;

  constructor(readonly state: MediaState) {
    super();
  }
}

export class MediaPlayEvent extends BubblingEvent {
  protected static override type = EVT_MEDIA_PLAY;
}

export class MediaPauseEvent extends BubblingEvent {
  protected static override type = EVT_MEDIA_PAUSE;
}

export class MediaStopEvent extends BubblingEvent {
  protected static override type = EVT_MEDIA_STOP;

  constructor(readonly reason: StopReason) {
    super(reason !== 'manual');
  }

  /** wx's name for `preventDefault()`. */
  veto(): void {
    this.preventDefault();
  }
}

export class MediaFinishedEvent extends BubblingEvent {
  protected static override type = EVT_MEDIA_FINISHED;
}

export class MediaSeekEvent extends BubblingEvent {
  protected static override type = 'media-seek';

  /** Both are in ms. */
  constructor(
    readonly from: number,
    readonly to: number,
  ) {
    super(true);
  }

  /** The same as `preventDefault()`. */
  veto(): void {
    this.preventDefault();
  }
}

export class MediaMarkerEvent extends BubblingEvent {
  protected static override type = 'media-marker';

  constructor(
    readonly marker: Marker,
    readonly cause: MarkerCause,
  ) {
    super();
  }
}

export class MediaLockedEvent extends BubblingEvent {
  protected static override type = 'media-locked';
}

/** The media of a break, for ad tracking. It fires `timeupdate`, `play`, `pause` and `volumechange`. */
export type BreakMedia = EventTarget &
  Readonly<Pick<HTMLMediaElement, 'currentSrc' | 'currentTime' | 'duration' | 'muted' | 'paused' | 'volume'>>;

export class MediaBreakStartEvent extends BubblingEvent {
  protected static override type = 'media-breakstart';
  readonly break: Break;

  /** `media` plays the break's first URL. */
  constructor(
    entry: Break,
    readonly media: BreakMedia,
  ) {
    super();
    this.break = entry;
  }
}

export class MediaBreakEndEvent extends BubblingEvent {
  protected static override type = 'media-breakend';
  readonly break: Break;

  constructor(
    entry: Break,
    readonly reason: BreakEndReason,
  ) {
    super();
    this.break = entry;
  }
}

export class MediaErrorEvent extends BubblingEvent {
  protected static override type = 'media-error';

  constructor(readonly error: MediaCtrlError) {
    super();
  }
}

export class MediaWarningEvent extends BubblingEvent {
  protected static override type = 'media-warning';

  constructor(
    readonly kind: WarningKind,
    readonly message: string,
  ) {
    super();
  }
}

/** A property that controls display has changed. `extensions` also covers the results of their hooks. */
export class PropertyChangeEvent extends Event {
  constructor(readonly property: string) {
    super('propertychange');
  }
}

export interface MediaCtrlEventMap {
  'media-loaded': MediaLoadedEvent;
  'media-statechanged': MediaStateChangedEvent;
  'media-play': MediaPlayEvent;
  'media-pause': MediaPauseEvent;
  'media-stop': MediaStopEvent;
  'media-finished': MediaFinishedEvent;
  'media-seek': MediaSeekEvent;
  'media-marker': MediaMarkerEvent;
  'media-locked': MediaLockedEvent;
  'media-breakstart': MediaBreakStartEvent;
  'media-breakend': MediaBreakEndEvent;
  'media-error': MediaErrorEvent;
  'media-warning': MediaWarningEvent;
}

declare global {
  // The events bubble, so any ancestor, the document and the window can listen.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface GlobalEventHandlersEventMap extends MediaCtrlEventMap {}
  interface HTMLElementEventMap {
    choiceschange: Event;
    propertychange: PropertyChangeEvent;
  }
}
