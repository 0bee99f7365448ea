import '/dist/controls.js';
import '/dist/recorder.js';
import { ffmpegBackend } from '/dist/ffmpeg.js';
import { registerBackend } from '/dist/media-ctrl.js';
// The veto comes before the list of events, which shows whether a stop was vetoed.
import './veto.js';
import './events.js';
import './frames.js';
import './recording.js';
import { open } from './sources.js';

registerBackend(ffmpegBackend({ coreURL: '/ffmpeg/ffmpeg-core.js', wasmURL: '/ffmpeg/ffmpeg-core.wasm' }));
open('media/dusk.mp4', 'dusk.mp4');
