import './core.js';
import { dashBackend, hlsBackend, imageBackend, remuxBackend, soundBackend } from './backends/index.js';
import { optionalBackends, registerBuiltIn } from './player/registry.js';

// Among equals the earlier goes first, so the browser, which `core` has registered, gets the first try at a WAV.
registerBuiltIn([soundBackend, imageBackend, hlsBackend, dashBackend, remuxBackend]);
optionalBackends.add('ffmpeg');

export * from './core.js';
