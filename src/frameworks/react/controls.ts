import * as elements from '../../controls.js';
import { wrap, type Component, type Props } from './wrap.js';

export type MediaCtrlButtonProps = Props<'media-ctrl-button'>;
export type MediaCtrlTimelineProps = Props<'media-ctrl-timeline'>;
export type MediaCtrlTimeProps = Props<'media-ctrl-time'>;
export type MediaCtrlTranscriptProps = Props<'media-ctrl-transcript'>;
export type MediaCtrlInfoProps = Props<'media-ctrl-info'>;
export type MediaCtrlPlaylistProps = Props<'media-ctrl-playlist'>;
export type MediaCtrlVolumeProps = Props<'media-ctrl-volume'>;

/** `<media-ctrl-button>`. Its `ref` is the element. */
export const MediaCtrlButton: Component<'media-ctrl-button'> = wrap(
  'media-ctrl-button',
  elements.MediaCtrlButton,
  'MediaCtrlButton',
);

/** `<media-ctrl-timeline>`. Its `ref` is the element. */
export const MediaCtrlTimeline: Component<'media-ctrl-timeline'> = wrap(
  'media-ctrl-timeline',
  elements.MediaCtrlTimeline,
  'MediaCtrlTimeline',
);

/** `<media-ctrl-time>`. Its `ref` is the element. */
export const MediaCtrlTime: Component<'media-ctrl-time'> = wrap(
  'media-ctrl-time',
  elements.MediaCtrlTime,
  'MediaCtrlTime',
);

/** `<media-ctrl-transcript>`. Its `ref` is the element. */
export const MediaCtrlTranscript: Component<'media-ctrl-transcript'> = wrap(
  'media-ctrl-transcript',
  elements.MediaCtrlTranscript,
  'MediaCtrlTranscript',
);

/** `<media-ctrl-volume>`. Its `ref` is the element. */
export const MediaCtrlVolume: Component<'media-ctrl-volume'> = wrap(
  'media-ctrl-volume',
  elements.MediaCtrlVolume,
  'MediaCtrlVolume',
);

/** `<media-ctrl-info>`. Its `ref` is the element. */
export const MediaCtrlInfo: Component<'media-ctrl-info'> = wrap(
  'media-ctrl-info',
  elements.MediaCtrlInfo,
  'MediaCtrlInfo',
);

/** `<media-ctrl-playlist>`. Its `ref` is the element. */
export const MediaCtrlPlaylist: Component<'media-ctrl-playlist'> = wrap(
  'media-ctrl-playlist',
  elements.MediaCtrlPlaylist,
  'MediaCtrlPlaylist',
);
