import { backends, optionalBackends } from '../player/registry.js';
import { dashBackend } from './dash/index.js';
import { hlsBackend } from './hls/index.js';
import { imageBackend } from './image/index.js';
import { nativeBackend } from './native/index.js';
import { remuxBackend } from './remux/index.js';
import { soundBackend } from './sound/index.js';

// Among equals the earlier goes first, so the browser gets the first try at a WAV or a Matroska file.
const BUILT_IN_BACKENDS = [nativeBackend, soundBackend, imageBackend, hlsBackend, dashBackend, remuxBackend];

/** Leaves alone a name that the page or another copy of the kit has taken. */
export function registerBuiltInBackends(): void {
  for (const backend of BUILT_IN_BACKENDS) {
    if (!backends.has(backend.name)) backends.set(backend.name, backend);
  }
  optionalBackends.add('ffmpeg');
}
