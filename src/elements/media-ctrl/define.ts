import { define } from '../define.js';
import '../media-player-controls/define.js';
import { MediaCtrl } from './media-ctrl.js';

define('media-ctrl', MediaCtrl);

declare global {
  interface HTMLElementTagNameMap {
    'media-ctrl': MediaCtrl;
  }
}
