import { isWebKitGtk } from '../util/browser.js';

/** WebKitGTK's decoder fails on MP3 and FLAC, and the page crashes when the samples of others are copied. */
export function hasAudioDecoder(): boolean {
  return 'AudioDecoder' in globalThis && !isWebKitGtk();
}
