import { define } from '../define.js';
import { MediaPlayerControls } from './media-player-controls.js';
import { watchActionHandlers } from '../../extensions/media-session/page-actions.js';

watchActionHandlers();
define('media-player-controls', MediaPlayerControls);

declare global {
  interface HTMLElementTagNameMap {
    'media-player-controls': MediaPlayerControls;
  }
}
