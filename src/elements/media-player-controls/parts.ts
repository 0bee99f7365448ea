import { ACTIONS } from '../../controls/buttons/actions.js';
import { ICONS } from '../../controls/buttons/icons.js';

const BUTTON_PARTS = [...Object.keys(ACTIONS), 'settings', 'live'].map((name) => `${name}-button`);

/** The parts of the bar, as the `exportparts` of an element that has one in its shadow tree. */
export const BAR_PARTS = [
  ['bar', 'timeline-row', 'button-row'],
  ['button', ...BUTTON_PARTS],
  ['timeline', 'track', 'buffered', 'played', 'thumb', 'chapter', 'chapter-title', 'hover-time', 'preview'],
  ['time', 'elapsed', 'duration', 'timecode', 'volume-slider'],
  ['marker', 'marker-label', 'locked', 'range', 'waveform'],
  ['tooltip', 'feedback'],
  ['menu', 'menu-heading', 'menu-item', 'menu-value'],
]
  .flat()
  .join();

export const BAR_SLOTS = ['buttons', ...[...Object.keys(ICONS), 'live'].map((name) => `${name}-icon`)];
