// What a page or a control asks about the sound. It loads at first use.
export { getMetadata } from './metadata.js';
export { getPeaks } from './peaks.js';
