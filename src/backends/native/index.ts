import type { Backend } from '../../player/backend.js';
import { FilePlayback } from './file-playback.js';

export const nativeBackend: Backend = {
  name: 'native',
  priority: -1,
  // Labels lie, and asking the browser costs no more than the request that playing needs anyway.
  canPlay: () => 'maybe',
  open: (context) =>
    context.source.stream
      ? import('./stream-playback.js').then(({ StreamPlayback }) => new StreamPlayback(context).open())
      : new FilePlayback(context).open(),
};
