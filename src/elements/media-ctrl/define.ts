import { watchOrientationLock } from '../../controls/fullscreen/page-lock.js';
import { define } from '../define.js';
import '../media-player-controls/define.js';
import { MediaCtrl } from './media-ctrl.js';

watchOrientationLock();
define('media-ctrl', MediaCtrl);

declare global {
  interface HTMLElementTagNameMap {
    'media-ctrl': MediaCtrl;
  }
}
