import { join, resolve } from 'node:path';
import { LAZY } from './standalone-chunks.mjs';

const LIB = resolve('lib');

/** The modules of `controls/` that several of its chunks use, and those that a bar needs soon after the first frame. */
const HELPERS = [
  'buttons/icon-button',
  'buttons/icons',
  'chapter-list',
  'commands',
  'controllable',
  'enclosing',
  'feedback/give-feedback',
  'floating',
  'focus-watch',
  'format',
  'gestures/gestures',
  'gestures/picture',
  'interactions',
  'labels/later-labels',
  'lazy',
  'math',
  'media-session',
  'page-state',
  'rates',
  'shortcuts',
  'timeline/animate-progress',
  'timeline/details',
  'timeline/drag',
  'timeline/span',
];

/** By the name of the chunk: modules, and folders that end in a slash. The first that has a module gets it. */
const CHUNKS = {
  // Every `import()` fetches this one too, so no chunk waits for it.
  common: [
    'elements/media-ctrl/frame-queries',
    'frames/colour-space',
    'frames/frame-source',
    'frames/frame-times',
    'frames/quirks',
    'io/download-progress',
    'io/hints',
    'player/registry',
    'player/events',
    'player/constants',
    'player/timecodes',
    'util/',
    'video/quirks',
  ],
  'control-helpers': [...HELPERS.map((name) => `controls/${name}`), 'elements/media-ctrl/remote-devices'],
  reader: [
    ...[
      'byte-cache',
      'download',
      'fetch-with-headers',
      'http',
      'media-resource',
      'remote-file',
      'request-errors',
      'retry',
    ].map((name) => `io/${name}`),
    ...[
      'codecs',
      'cut-short',
      'ffmpeg-formats',
      'file-types',
      'labels',
      'load-index',
      'media-info',
      'plan',
      'probe',
      'quirks',
      'this-browser',
    ].map((name) => `probe/${name}`),
    'probe/matroska/',
    'probe/mp4/',
    'probe/tags/id3-size',
    'probe/tags/may-hold',
    'player/diagnose',
    'player/search',
    'backends/native/file-tracks',
    'backends/native/hold',
    'backends/remux/bundled-decoders',
    'backends/remux/open',
  ],
  feed: [
    ...['flac', 'gaps', 'media-feed', 'pre-roll', 'quirks', 'source-buffer', 'source-buffer-writer'].map(
      (name) => `mse/${name}`,
    ),
    ...['mse-playback', 'mse-video', 'own-video', 'video', 'video-error', 'video-playback', 'video-waiting'].map(
      (name) => `video/${name}`,
    ),
  ],
  samples: ['sound/samples', 'sound/convert/downmix', 'sound/convert/limiter', 'sound/convert/mix'],
  mediabunny: ['probe/demuxer', 'probe/mpeg-ts/long-files'],
  remux: [
    ...['decoded-audio', 'decoders', 'mp3-in-mp4', 'producer', 'remux', 'routes', 'span', 'tracks'].map(
      (name) => `backends/remux/${name}`,
    ),
    'mse/audio-timestamps',
    'mse/packet-writer',
    'mse/sample-writer',
    'probe/mpeg-ts/ts-packets',
    'probe/mpeg-ts/unlisted-tracks',
  ],
  'file-text': [
    ...['file-subtitles', 'file-text', 'stage-track', 'whole-tracks'].map((name) => `tracks/${name}`),
    ...['cue-settings', 'cue-styles', 'markup', 'parse-cues', 'sample-cues'].map((name) => `tracks/formats/${name}`),
    'backends/audio-choices',
    'backends/native/offer-tracks',
  ],
  frames: [
    ...[
      'decoding-run',
      'frame-buffer',
      'frame-counter',
      'frame-overlay',
      'frame-rate',
      'frame-seeker',
      'frame-stepper',
      'hardware',
      'numbering',
      'painter',
      'play-up-to',
      'previews',
      'shown-frame',
      'step-decoder',
    ].map((name) => `frames/${name}`),
  ],
  'track-frames': [
    ...[
      'container-index',
      'packet-lister',
      'probed-times',
      'track-frames',
      'track-previews',
      'track-stepper',
      'video-decoder',
    ].map((name) => `frames/${name}`),
    'backends/native/file-frames',
    'probe/start-timecode',
  ],
};

/** The modules of Mediabunny that write files have one of these in their names. */
const WRITING = ['muxer', 'output', 'target', 'writer', 'media-source', 'isobmff-boxes', 'encode', 'conversion'];

/** For `manualChunks`. Left to Rollup, a job would be dozens of requests of a few hundred bytes, of which a browser makes six at a time. */
export function chunkOf(id) {
  const ofMediabunny = /node_modules.mediabunny.dist.modules.(.*)\.js/.exec(id)?.[1];
  if (ofMediabunny)
    return WRITING.some((word) => ofMediabunny.includes(word)) && !ofMediabunny.includes('demuxer')
      ? 'remux'
      : 'mediabunny';
  // The module through which one of them borrows Lit has that one's path within its own name.
  const has = (path) => id.includes(LAZY) && id.includes(join(LIB, path) + (path.endsWith('/') ? '' : `.js${LAZY}`));
  return Object.keys(CHUNKS).find((name) => CHUNKS[name].some(has));
}
