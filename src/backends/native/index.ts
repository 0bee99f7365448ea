import type { Backend, Playback } from '../../player/backend.js';
import { FilePlayback } from './file-playback.js';

/** What the browser plays by itself. */
export const nativeBackend: Backend = {
  name: 'native',
  priority: -1,
  // Labels lie, and asking the browser costs no more than the request that playing needs anyway.
  canPlay: () => 'maybe',
  canPlayType: (type) => document.createElement('video').canPlayType(type),
  async open(context): Promise<Playback> {
    const { stream } = context.source;
    return stream
      ? (await import('./stream-playback.js')).openMediaStream(context, stream)
      : new FilePlayback(context).open();
  },
};
