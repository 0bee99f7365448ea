import * as elements from '../../index.js';
import { wrap, type Component, type Props } from './wrap.js';

export type MediaCtrlProps = Props<'media-ctrl'>;
export type MediaPlayerControlsProps = Props<'media-player-controls'>;

/** `<media-ctrl>`. Its `ref` is the element. */
export const MediaCtrl: Component<'media-ctrl'> = wrap('media-ctrl', elements.MediaCtrl, 'MediaCtrl', (player) =>
  player.pause(),
);

/** `<media-player-controls>`. Its `ref` is the element. */
export const MediaPlayerControls: Component<'media-player-controls'> = wrap(
  'media-player-controls',
  elements.MediaPlayerControls,
  'MediaPlayerControls',
);
