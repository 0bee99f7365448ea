import type { Backend, BackendContext, Playback } from '../../player/backend.js';
import { FilePlayback } from './file-playback.js';

async function openStream(context: BackendContext, stream: MediaStream): Promise<Playback> {
  const { StreamPlayback } = await import('./stream-playback.js');
  return new StreamPlayback(context).open(stream);
}

/** What the browser plays by itself. */
export const nativeBackend: Backend = {
  name: 'native',
  priority: -1,
  // Labels lie, and asking the browser costs no more than the request that playing needs anyway.
  canPlay: () => 'maybe',
  canPlayType: (type) => document.createElement('video').canPlayType(type),
  open(context): Promise<Playback> {
    const { stream } = context.source;
    return stream ? openStream(context, stream) : new FilePlayback(context).open();
  },
};
