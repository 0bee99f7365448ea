import { lazyBackend } from '../lazy-backend.js';

/** HTTP Live Streaming, through hls.js. */
export const hlsBackend = lazyBackend({
  name: 'hls',
  types: [
    'application/vnd.apple.mpegurl',
    'application/vnd.apple.mpegurl.audio',
    'application/mpegurl',
    'application/x-mpegurl',
    'audio/mpegurl',
    'audio/x-mpegurl',
    'video/mpegurl',
    'video/x-mpegurl',
  ],
  extensions: ['m3u8'],
  load: () => import('./hls.js'),
});
