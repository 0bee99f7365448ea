import { lazyBackend } from '../lazy-backend.js';

/** The WAV, AIFF and AU files that the browser refuses. */
export const soundBackend = lazyBackend({
  name: 'sound',
  types: ['audio/aiff', 'audio/x-aiff', 'audio/x-pn-aiff', 'audio/basic'],
  extensions: ['aif', 'aiff', 'aifc', 'au'],
  maybe: {
    types: [
      'audio/wav',
      'audio/wave',
      'audio/x-wav',
      'audio/x-wave',
      'audio/x-pn-wav',
      'audio/vnd.wav',
      'audio/vnd.wave',
    ],
    extensions: ['wav', 'wave'],
  },
  load: () => import('./sound.js'),
});
