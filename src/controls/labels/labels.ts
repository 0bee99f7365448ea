import type { LATER_LABELS } from './later-labels.js';

const BAR_LABELS = {
  controls: 'Media controls',
  play: 'Play',
  pause: 'Pause',
  stop: 'Stop',
  rewind: 'Back 10 seconds',
  fastForward: 'Forward 10 seconds',
  stepBack: 'Previous frame',
  stepForward: 'Next frame',
  timeline: 'Position',
  timeValue: '{time} of {length}',
  live: 'Live',
  mute: 'Mute',
  unmute: 'Unmute',
  volume: 'Volume',
  captions: 'Captions',
  pip: 'Picture-in-picture',
  fullscreen: 'Full screen',
  exitFullscreen: 'Exit full screen',
  settings: 'Settings',
  audio: 'Audio',
};

const OTHER_LABELS = {
  descriptions: 'Audio description',
  remote: 'Play on another device',
  retry: 'Try again',
  networkError: 'The connection failed.',
  unavailableError: 'This media is not available.',
  decodeError: 'This media is damaged.',
  unsupportedError: 'This media cannot be played here.',
  missingVideo: 'Only the sound can be played.',
  missingAudio: 'Only the picture can be played.',
};

export const DEFAULT_LABELS = { ...BAR_LABELS, ...OTHER_LABELS };

/** Their English texts are in `extensions/breaks/layer.ts`. */
type BreakLabels = Record<'breakRemaining' | 'skipBreak' | 'skipBreakIn', string>;

/** The texts that a page can replace. All but the bar's are optional, so that a page's full set stays valid as they grow. */
export type Labels = typeof BAR_LABELS & Partial<typeof OTHER_LABELS & typeof LATER_LABELS & BreakLabels>;

/** The texts as a control gets them. */
export type Texts = Labels & typeof DEFAULT_LABELS;
