import { define } from '../define.js';
import { MediaCtrlPlaylist } from './media-ctrl-playlist.js';

define('media-ctrl-playlist', MediaCtrlPlaylist);

declare global {
  interface HTMLElementTagNameMap {
    'media-ctrl-playlist': MediaCtrlPlaylist;
  }
}
