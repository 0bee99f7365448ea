import { lazyBackend } from '../lazy-backend.js';

/** Stills and animations. */
export const imageBackend = lazyBackend({
  name: 'image',
  types: ['image/*'],
  extensions: ['gif', 'png', 'apng', 'jpg', 'jpeg', 'webp', 'avif', 'svg'],
  // An <img> can show what another origin does not let a script read.
  triesUnseen: true,
  load: () => import('./image.js'),
});
