import type { Backend } from '../../player/backend.js';
import { FilePlayback } from './file-playback.js';
import { StreamPlayback } from './stream-playback.js';

export const nativeBackend: Backend = {
  name: 'native',
  priority: -1,
  // Labels lie, and asking the browser costs no more than the request that playing needs anyway.
  canPlay: () => 'maybe',
  open: (context) => new (context.source.stream ? StreamPlayback : FilePlayback)(context).open(),
};
