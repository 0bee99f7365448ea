import { lazyBackend } from '../lazy-backend.js';

/** Takes over the page's own element in the `media` slot. It is chosen whenever that slot is in use. */
export const elementBackend = lazyBackend({
  name: 'element',
  demuxer: 'browser',
  types: [],
  load: () => import('./element.js'),
});
