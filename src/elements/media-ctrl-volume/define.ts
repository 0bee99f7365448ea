import { define } from '../define.js';
import { MediaCtrlVolume } from './media-ctrl-volume.js';

define('media-ctrl-volume', MediaCtrlVolume);

declare global {
  interface HTMLElementTagNameMap {
    'media-ctrl-volume': MediaCtrlVolume;
  }
}
