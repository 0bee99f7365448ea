import { define } from '../define.js';
import { MediaCtrlInfo } from './media-ctrl-info.js';

define('media-ctrl-info', MediaCtrlInfo);

declare global {
  interface HTMLElementTagNameMap {
    'media-ctrl-info': MediaCtrlInfo;
  }
}
