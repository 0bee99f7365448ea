import { ffmpegBackend } from '../../dist/ffmpeg.js';
import { registerBackend } from './harness.js';

export const CORE = { coreURL: '/decoder/esm/ffmpeg-core.js', wasmURL: '/decoder/esm/ffmpeg-core.wasm' };

/** Registers the ffmpeg backend for the tests of the enclosing `describe`. */
export function useFfmpeg() {
  let undo;
  before(() => (undo = registerBackend(ffmpegBackend(CORE))));
  after(() => undo());
}
