import type { TextFormat } from './media-info.js';

const COMPOSITION_SEGMENT = 0x16;
const STATE_AT = 10;
const EPOCH_START_OR_ACQUISITION_POINT = 0xc0;

/** How far back the sample is looked for that a later one builds on. A fade has one for each frame. */
export const MOST_DEPENDENT_SAMPLES = 128;

export const isBitmap = (format?: TextFormat): format is 'pgs' | 'vobsub' => format === 'pgs' || format === 'vobsub';

/** A display set of PGS may use the bitmaps and palettes of those before it. */
export const isSelfContained = (format: TextFormat, bytes: Uint8Array): boolean =>
  format !== 'pgs' || (bytes[0] === COMPOSITION_SEGMENT && !!(bytes[STATE_AT]! & EPOCH_START_OR_ACQUISITION_POINT));
