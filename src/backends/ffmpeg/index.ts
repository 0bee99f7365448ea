import type { Backend } from '../../player/backend.js';

export interface FfmpegOptions {
  /** The address of `ffmpeg-core.js` from the package `@ffmpeg/core`. */
  coreURL: string | URL;
  /** The address of its `ffmpeg-core.wasm`. */
  wasmURL: string | URL;
}

/** The backend for what no other plays. Nothing is fetched until a file needs it. */
export function ffmpegBackend({ coreURL, wasmURL }: FfmpegOptions): Backend {
  if (!coreURL || !wasmURL) throw new TypeError('ffmpegBackend() needs coreURL and wasmURL.');
  const absolute = (url: string | URL): string => new URL(url, document.baseURI).href;
  return {
    name: 'ffmpeg',
    priority: -2,
    // It is too large a download for what is known to be no file of video or sound.
    canPlay: ({ stream, type, head }) => (stream || !head || /^image|mpegurl|dash|pdf|zip/.test(type) ? '' : 'maybe'),
    open: async (context) => (await import('./ffmpeg.js')).open(context, absolute(coreURL), absolute(wasmURL)),
  };
}
