import { define } from '../define.js';
import { MediaCtrlRecorder } from './media-ctrl-recorder.js';

define('media-ctrl-recorder', MediaCtrlRecorder);

declare global {
  interface HTMLElementTagNameMap {
    'media-ctrl-recorder': MediaCtrlRecorder;
  }
}
