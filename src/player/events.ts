import {
  EVT_MEDIA_FINISHED,
  EVT_MEDIA_LOADED,
  EVT_MEDIA_PAUSE,
  EVT_MEDIA_PLAY,
  EVT_MEDIA_STATECHANGED,
  EVT_MEDIA_STOP,
} from './constants.js';
import type { MediaCtrlError } from '../util/errors.js';
import type { Marker } from '../util/markers.js';

export type MediaState = 'stopped' | 'paused' | 'playing';
export type StopReason = 'manual' | 'end' | 'stop-position';
export type MarkerCause = 'reached' | 'chosen';
export type WarningKind =
  | 'not-allowed'
  | 'missing-video'
  | 'missing-audio'
  | 'not-seekable'
  | 'not-readable'
  | 'captions'
  | 'dropped-frames'
  | 'markers';

class BubblingEvent extends Event {
  constructor(type: string, cancelable?: boolean) {
    super(type, { bubbles: true, composed: true, cancelable });
  }
}

export class MediaLoadedEvent extends BubblingEvent {
  constructor() {
    super(EVT_MEDIA_LOADED);
  }
}

export class MediaStateChangedEvent extends BubblingEvent {
  constructor(readonly state: MediaState) {
    super(EVT_MEDIA_STATECHANGED);
  }
}

export class MediaPlayEvent extends BubblingEvent {
  constructor() {
    super(EVT_MEDIA_PLAY);
  }
}

export class MediaPauseEvent extends BubblingEvent {
  constructor() {
    super(EVT_MEDIA_PAUSE);
  }
}

export class MediaStopEvent extends BubblingEvent {
  constructor(readonly reason: StopReason) {
    super(EVT_MEDIA_STOP, reason !== 'manual');
  }

  /** wx's name for `preventDefault()`. */
  veto(): void {
    this.preventDefault();
  }
}

export class MediaFinishedEvent extends BubblingEvent {
  constructor() {
    super(EVT_MEDIA_FINISHED);
  }
}

export class MediaSeekEvent extends BubblingEvent {
  /** Both are in ms. */
  constructor(
    readonly from: number,
    readonly to: number,
  ) {
    super('media-seek', true);
  }

  /** The same as `preventDefault()`. */
  veto(): void {
    this.preventDefault();
  }
}

export class MediaMarkerEvent extends BubblingEvent {
  constructor(
    readonly marker: Marker,
    readonly cause: MarkerCause,
  ) {
    super('media-marker');
  }
}

export class MediaLockedEvent extends BubblingEvent {
  constructor() {
    super('media-locked');
  }
}

export class MediaErrorEvent extends BubblingEvent {
  constructor(readonly error: MediaCtrlError) {
    super('media-error');
  }
}

export class MediaWarningEvent extends BubblingEvent {
  constructor(
    readonly kind: WarningKind,
    readonly message: string,
  ) {
    super('media-warning');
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
  'media-error': MediaErrorEvent;
  'media-warning': MediaWarningEvent;
}

declare global {
  // The events bubble, so any ancestor, the document and the window can listen.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface GlobalEventHandlersEventMap extends MediaCtrlEventMap {}
  interface HTMLElementEventMap {
    choiceschange: Event;
  }
}
