import type { Backend } from '../../player/backend.js';

export const soundBackend: Backend = {
  name: 'sound',
  priority: -1,
  // The browser gets the first try at a WAV, since it plays most of them.
  canPlay: ({ type, extension }) =>
    /aiff|basic/.test(type) || /^(aif[fc]?|au|snd)$/.test(extension) ? 'probably' : /wav/.test(type) ? 'maybe' : '',
  open: async (context) => (await import('./sound-playback.js')).openSound(context),
};
