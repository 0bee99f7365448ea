import type { TextFormat } from './media-info.js';

const COMPOSITION_SEGMENT = 0x16;
const STATE_AT = 10;
const EPOCH_START_OR_ACQUISITION_POINT = 0xc0;

/** How many samples back to search for the one that a PGS display set depends on. A fade has one for each frame. */
export const MOST_DEPENDENT_SAMPLES = 128;

export const isBitmap = (format?: TextFormat): format is 'pgs' | 'vobsub' => format === 'pgs' || format === 'vobsub';

/** False for a PGS display set that may reuse the bitmaps and palettes of earlier ones. */
export const isSelfContained = (format: TextFormat, bytes: Uint8Array): boolean =>
  format !== 'pgs' || (bytes[0] === COMPOSITION_SEGMENT && !!(bytes[STATE_AT]! & EPOCH_START_OR_ACQUISITION_POINT));
