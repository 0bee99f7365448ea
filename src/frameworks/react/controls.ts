import * as elements from '../../controls.js';
import { wrap, type Props } from './wrap.js';

export type MediaCtrlButtonProps = Props<'media-ctrl-button'>;
export type MediaCtrlTimelineProps = Props<'media-ctrl-timeline'>;
export type MediaCtrlTimeProps = Props<'media-ctrl-time'>;
export type MediaCtrlTranscriptProps = Props<'media-ctrl-transcript'>;
export type MediaCtrlInfoProps = Props<'media-ctrl-info'>;
export type MediaCtrlPlaylistProps = Props<'media-ctrl-playlist'>;
export type MediaCtrlVolumeProps = Props<'media-ctrl-volume'>;

/** `<media-ctrl-button>`. Its `ref` is the element. */
export const MediaCtrlButton = wrap('media-ctrl-button', elements.MediaCtrlButton);

/** `<media-ctrl-timeline>`. Its `ref` is the element. */
export const MediaCtrlTimeline = wrap('media-ctrl-timeline', elements.MediaCtrlTimeline);

/** `<media-ctrl-time>`. Its `ref` is the element. */
export const MediaCtrlTime = wrap('media-ctrl-time', elements.MediaCtrlTime);

/** `<media-ctrl-transcript>`. Its `ref` is the element. */
export const MediaCtrlTranscript = wrap('media-ctrl-transcript', elements.MediaCtrlTranscript);

/** `<media-ctrl-volume>`. Its `ref` is the element. */
export const MediaCtrlVolume = wrap('media-ctrl-volume', elements.MediaCtrlVolume);

/** `<media-ctrl-info>`. Its `ref` is the element. */
export const MediaCtrlInfo = wrap('media-ctrl-info', elements.MediaCtrlInfo);

/** `<media-ctrl-playlist>`. Its `ref` is the element. */
export const MediaCtrlPlaylist = wrap('media-ctrl-playlist', elements.MediaCtrlPlaylist);
