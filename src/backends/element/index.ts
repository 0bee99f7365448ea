import { lazyBackend } from '../lazy-backend.js';

/** The page's own element in the `media` slot, taken over as it is. Selection asks for it where there is one. */
export const elementBackend = lazyBackend({
  name: 'element',
  demuxer: 'browser',
  types: [],
  load: () => import('./element.js'),
});
