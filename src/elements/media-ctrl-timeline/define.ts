import { define } from '../define.js';
import { MediaCtrlTimeline } from './media-ctrl-timeline.js';

define('media-ctrl-timeline', MediaCtrlTimeline);

declare global {
  interface HTMLElementTagNameMap {
    'media-ctrl-timeline': MediaCtrlTimeline;
  }
}
