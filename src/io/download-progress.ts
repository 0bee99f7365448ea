import type { Playback } from '../player/backend.js';

/** The `download` of a file that is all in memory, if there is one. */
export function completeDownload(file: Blob | undefined): Playback['download'] {
  return file && { loaded: file.size, total: file.size };
}
