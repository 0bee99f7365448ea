import type { Backend, Playback } from '../../player/backend.js';
import { sourceOfType } from '../../io/source.js';
import { DASH_TYPES, HLS_TYPES, matchesHints, type Hints } from '../../io/hints.js';

const VIDEO_AND_AUDIO: Hints = { types: ['video/*', 'audio/*'] };

/** These are known not to be video or audio, and are not worth the large download of the decoder. */
const NOT_FOR_FFMPEG: Hints = {
  types: [
    'image/*',
    ...HLS_TYPES,
    ...DASH_TYPES,
    'application/pdf',
    'application/zip',
    'application/x-zip-compressed',
    'application/gzip',
    'application/x-gzip',
    'application/x-bzip2',
    'application/epub+zip',
  ],
};

export interface FfmpegOptions {
  /** The URL of `ffmpeg-core.js` from the package `@ffmpeg/core`. */
  coreURL: string | URL;
  /** The URL of its `ffmpeg-core.wasm`. */
  wasmURL: string | URL;
}

/** The backend for what no other plays. Nothing is fetched until a file needs it. */
export function ffmpegBackend({ coreURL, wasmURL }: FfmpegOptions): Backend {
  if (!coreURL || !wasmURL) throw new TypeError('ffmpegBackend() needs coreURL and wasmURL.');
  const absolute = (url: string | URL): string => new URL(url, document.baseURI).href;
  return {
    name: 'ffmpeg',
    priority: -2,
    canPlay(source): CanPlayTypeResult {
      const hasSeenBytes = source.head && !source.stream;
      return hasSeenBytes && !matchesHints(source, NOT_FOR_FFMPEG) ? 'maybe' : '';
    },
    canPlayType(type): CanPlayTypeResult {
      const source = sourceOfType(type);
      return matchesHints(source, VIDEO_AND_AUDIO) && !matchesHints(source, NOT_FOR_FFMPEG) ? 'maybe' : '';
    },
    async open(context): Promise<Playback> {
      const { open } = await import('./ffmpeg.js');
      context.signal.throwIfAborted();
      return open(context, absolute(coreURL), absolute(wasmURL));
    },
  };
}
