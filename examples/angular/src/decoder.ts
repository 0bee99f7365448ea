import { registerBackend } from 'media-ctrl';
import { ffmpegBackend } from 'media-ctrl/ffmpeg';

registerBackend(ffmpegBackend({ coreURL: '/ffmpeg/ffmpeg-core.js', wasmURL: '/ffmpeg/ffmpeg-core.wasm' }));
