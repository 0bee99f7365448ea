import { HLS_TYPES } from '../../io/hints.js';
import { lazyBackend } from '../lazy-backend.js';

/** HTTP Live Streaming, through hls.js. */
export const hlsBackend = lazyBackend({
  name: 'hls',
  types: HLS_TYPES,
  extensions: ['m3u8'],
  load: () => import('./hls.js'),
});
