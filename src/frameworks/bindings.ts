import type {
  MediaCtrlButton,
  MediaCtrlInfo,
  MediaCtrlPlaylist,
  MediaCtrlTime,
  MediaCtrlTimeline,
  MediaCtrlTranscript,
  MediaCtrlVolume,
} from '../controls.js';
import type { MediaCtrl, MediaPlayerControls } from '../index.js';
import type { MediaCtrlRecorder } from '../recorder.js';
import type { TAGS } from './tags.js';

export interface Elements {
  'media-ctrl': MediaCtrl;
  'media-player-controls': MediaPlayerControls;
  'media-ctrl-button': MediaCtrlButton;
  'media-ctrl-timeline': MediaCtrlTimeline;
  'media-ctrl-time': MediaCtrlTime;
  'media-ctrl-transcript': MediaCtrlTranscript;
  'media-ctrl-info': MediaCtrlInfo;
  'media-ctrl-playlist': MediaCtrlPlaylist;
  'media-ctrl-volume': MediaCtrlVolume;
  'media-ctrl-recorder': MediaCtrlRecorder;
}

export type Tag = keyof typeof TAGS;
type Facts<T extends Tag> = (typeof TAGS)[T];

/** A binding may also unset. */
type Bound<T extends Tag, Name> = Elements[T][Name & keyof Elements[T]] | null | false;

export type Properties<T extends Tag> = { [Name in Facts<T>['properties'][number]]?: Bound<T, Name> };

/** The attributes that are spelled unlike their properties. */
export type Attributes<T extends Tag> = {
  -readonly [Name in keyof Facts<T>['attributes']]?: Bound<T, Facts<T>['attributes'][Name]> | string;
};

export type EventOf<T extends Tag, Name> = HTMLElementEventMap[Name & keyof HTMLElementEventMap] & {
  readonly currentTarget: Elements[T];
};

/** From the name of a handler, such as `onMediaStop`, to that of its event. */
export type EventNames<T extends Tag> = Facts<T>['events'];

/** The events of a tag, by their own names. */
export type Events<T extends Tag> = {
  [Name in EventNames<T>[keyof EventNames<T>] & string]: EventOf<T, Name>;
};
