import { isWebKitGtk } from '../util/browser.js';

/** False in WebKitGTK, whose `AudioDecoder` fails on MP3 and FLAC, and crashes the page in `copyTo` for other codecs. */
export function hasAudioDecoder(): boolean {
  return 'AudioDecoder' in globalThis && !isWebKitGtk();
}
