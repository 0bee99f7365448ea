import { ELEMENT_BACKEND } from '../../player/registry.js';
import { lazyBackend } from '../lazy-backend.js';

/** The page's own element in the `media` slot, taken over as it is. Selection asks for it where there is one. */
export const elementBackend = lazyBackend({
  name: ELEMENT_BACKEND,
  demuxer: 'browser',
  types: [],
  load: () => import('./element.js'),
});
