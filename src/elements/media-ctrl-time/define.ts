import { define } from '../define.js';
import { MediaCtrlTime } from './media-ctrl-time.js';

define('media-ctrl-time', MediaCtrlTime);

declare global {
  interface HTMLElementTagNameMap {
    'media-ctrl-time': MediaCtrlTime;
  }
}
