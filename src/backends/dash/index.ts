import { DASH_TYPES } from '../../io/hints.js';
import { lazyBackend } from '../lazy-backend.js';

/** MPEG-DASH, through Shaka Player. */
export const dashBackend = lazyBackend({
  name: 'dash',
  types: DASH_TYPES,
  extensions: ['mpd', 'dash'],
  load: () => import('./dash.js'),
});
