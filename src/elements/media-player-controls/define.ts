import { define } from '../define.js';
import { MediaPlayerControls } from './media-player-controls.js';
import { watchActionHandlers } from '../../controls/media-keys.js';

watchActionHandlers();
define('media-player-controls', MediaPlayerControls);

declare global {
  interface HTMLElementTagNameMap {
    'media-player-controls': MediaPlayerControls;
  }
}
