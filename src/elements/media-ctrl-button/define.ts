import { define } from '../define.js';
import { MediaCtrlButton } from './media-ctrl-button.js';

define('media-ctrl-button', MediaCtrlButton);

declare global {
  interface HTMLElementTagNameMap {
    'media-ctrl-button': MediaCtrlButton;
  }
}
