import { define } from '../define.js';
import { MediaCtrlTranscript } from './media-ctrl-transcript.js';

define('media-ctrl-transcript', MediaCtrlTranscript);

declare global {
  interface HTMLElementTagNameMap {
    'media-ctrl-transcript': MediaCtrlTranscript;
  }
}
