import type { Backend, Playback } from '../../player/backend.js';
import { isOpenEnded } from '../../video/quirks.js';
import { FilePlayback, loadFileVideo } from './file-playback.js';

/** What the browser plays by itself. */
export const nativeBackend: Backend = {
  name: 'native',
  priority: -1,
  demuxer: 'browser',
  // Types and extensions are unreliable, and trying costs only the request that playback needs anyway.
  canPlay: () => 'maybe',
  canPlayType: (type) => document.createElement('video').canPlayType(type),
  async open(context): Promise<Playback> {
    const { stream } = context.source;
    if (stream) return (await import('./stream-playback.js')).openMediaStream(context, stream);
    const file = new FilePlayback(context, undefined, await loadFileVideo());
    await file.load();
    const { width, element } = file.video;
    if (!context.isLive && (width || !isOpenEnded(element))) return file.toPlayback();
    // If this code cannot be loaded, play as an `<audio>` would.
    const radio = await import('./radio.js').catch(() => undefined);
    return (await radio?.openRadio(file.video)) ?? file.toPlayback();
  },
};
