import { backends, optionalBackends } from '../player/registry.js';
import { imageBackend } from './image/index.js';
import { nativeBackend } from './native/index.js';
import { soundBackend } from './sound/index.js';

/** Leaves alone a name that the page or another copy of the kit has taken. */
export function registerBuiltInBackends(): void {
  for (const backend of [nativeBackend, soundBackend, imageBackend]) {
    if (!backends.has(backend.name)) backends.set(backend.name, backend);
  }
  optionalBackends.add('ffmpeg');
}
