import { loaded, part } from './harness.js';

export const STEP_PARTS = [
  'play',
  'stop',
  'step-back',
  'step-forward',
  'rewind',
  'fast-forward',
  'settings',
  'fullscreen',
]
  .map((name) => `${name}-button`)
  .concat('timeline', 'time');
export const VOLUME_PARTS = ['mute-button', 'volume-slider'];
export const shownParts = (element) => [...STEP_PARTS, ...VOLUME_PARTS].filter((name) => part(element, name));
export const long = (attributes = 'controls') => loaded('long.mp4', `width="600" ${attributes}`);
