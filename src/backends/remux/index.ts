import { lazyBackend } from '../lazy-backend.js';

/** Files whose container or audio the browser lacks, repackaged for Media Source Extensions. */
export const remuxBackend = lazyBackend({
  name: 'remux',
  demuxer: 'mediabunny',
  types: ['video/mp2t', 'audio/mp2t'],
  extensions: ['ts'],
  maybe: {
    types: [
      'video/mp4',
      'audio/mp4',
      'application/mp4',
      'video/quicktime',
      'video/x-quicktime',
      'video/matroska',
      'audio/matroska',
      'video/x-matroska',
      'audio/x-matroska',
      'video/webm',
      'audio/webm',
      'audio/mpeg',
      'audio/mpeg3',
      'audio/aac',
      'audio/aacp',
      'audio/flac',
      'application/ogg',
    ],
    extensions: ['mp4', 'webm'],
  },
  decodes: ['ac-3', 'ec-3', 'dtsc', 'dtsh', 'dtsl', 'apch', 'apcn', 'apcs', 'apco', 'ap4h', 'ap4x'],
  load: () => import('./open.js'),
});
