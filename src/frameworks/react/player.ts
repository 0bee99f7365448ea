import * as elements from '../../index.js';
import { wrap, type Props } from './wrap.js';

export type MediaCtrlProps = Props<'media-ctrl'>;
export type MediaPlayerControlsProps = Props<'media-player-controls'>;

/** `<media-ctrl>`. Its `ref` is the element. */
export const MediaCtrl = wrap('media-ctrl', elements.MediaCtrl, (player) => player.pause());

/** `<media-player-controls>`. Its `ref` is the element. */
export const MediaPlayerControls = wrap('media-player-controls', elements.MediaPlayerControls);
