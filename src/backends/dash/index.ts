import { lazyBackend } from '../lazy-backend.js';

/** MPEG-DASH, through Shaka Player. */
export const dashBackend = lazyBackend({
  name: 'dash',
  types: ['application/dash+xml', 'video/vnd.mpeg.dash.mpd'],
  extensions: ['mpd', 'dash'],
  load: () => import('./dash.js'),
});
