import type { FileType } from './file-types.js';

/** Kept out of `file-types.ts`, which every page loads, as only error messages need these. */
const USUAL_TYPES: Record<string, string> = {
  'image/gif': 'a GIF image',
  'image/png': 'a PNG image',
  'image/jpeg': 'a JPEG image',
  'image/webp': 'a WebP image',
  'image/avif': 'an AVIF image',
  'image/heif': 'a HEIF image',
  'video/quicktime': 'a QuickTime file',
  'video/mp4': 'an MP4 file',
  'video/webm': 'a WebM file',
  'video/x-matroska': 'a Matroska file',
  'application/ogg': 'an Ogg file',
  'audio/wav': 'a WAV file',
  'audio/aiff': 'an AIFF file',
  'audio/basic': 'an AU file',
  'audio/flac': 'a FLAC file',
  'video/mp2t': 'an MPEG transport stream',
  'audio/aac': 'an AAC file',
  'audio/mpeg': 'an MP3 file',
  'application/vnd.apple.mpegurl': 'an HLS playlist',
};

/** With its article, to follow "This is". */
export const describeType = ({ type, description }: FileType): string => description ?? USUAL_TYPES[type] ?? 'a file';
