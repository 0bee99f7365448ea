import type { Backend } from '../player/backend.js';
import { backends, optionalBackends } from '../player/registry.js';
import { nativeBackend } from './native/index.js';

type Code = Pick<Backend, 'open'>;

/** The patterns are tried on `TYPE.EXTENSION`. The code loads with the first file that needs it. */
const lazy = (name: string, probably: RegExp, maybe: RegExp, load: () => Promise<Code>, code?: Code): Backend => ({
  name,
  priority: -1,
  canPlay({ type, extension, head, stream }): CanPlayTypeResult {
    // `?` stands for bytes that have not been seen, or cannot be.
    const hints = `${head || stream ? '' : '?'}${type}.${extension}`;
    return probably.test(hints) ? 'probably' : maybe.test(hints) ? 'maybe' : '';
  },
  open: async (context) => (code ??= await load()).open(context),
});

/** Leaves alone a name that the page or another copy of the kit has taken. */
export function registerBuiltInBackends(): void {
  // Among equals the browser goes first, so it gets the first try at a WAV or a Matroska file.
  for (const backend of [
    nativeBackend,
    lazy('sound', /aiff|basic|\.(aif[fc]?|au)$/, /wav/, () => import('./sound/sound.js')),
    lazy('image', /image|\.(gif|a?png|jpe?g|webp|avif|svg)$/, /\?/, () => import('./image/image.js')),
    lazy('hls', /mpegurl|m3u8/, /mpegurl/, () => import('./hls/hls.js')),
    lazy('dash', /dash|mpd/, /dash/, () => import('./dash/dash.js')),
    lazy('remux', /mp2t|\.ts$/, /mp4|quicktime|matroska|webm|audio.(mpeg|aac|flac)/, () => import('./remux/remux.js')),
  ]) {
    if (!backends.has(backend.name)) backends.set(backend.name, backend);
  }
  optionalBackends.add('ffmpeg');
}
