const SPEAKER = 'M4 10v4h3l4 4V6l-4 4z';

/** For each icon, on a grid of 24: a filled path, and an outlined one. */
export const ICONS = {
  play: ['M8 5v14l11-7z'],
  pause: ['M7 5h2v14H7zm8 0h2v14h-2z'],
  stop: ['M7 7h10v10H7z'],
  rewind: ['M10 8v8l-6-4zm9 0v8l-6-4z'],
  'fast-forward': ['M5 8v8l6-4zm9 0v8l6-4z'],
  'step-back': ['M13 8v8l-6-4zm4-1v10'],
  'step-forward': ['M11 8v8l6-4zM7 7v10'],
  mute: [SPEAKER, 'M15 9q2 3 0 6m3-9q4 6 0 12'],
  unmute: [SPEAKER, 'm16 10 4 4m0-4-4 4'],
  captions: ['', 'M3 5h18v14H3zm4 6h2m4 0h4M7 15h5m4 0h1'],
  settings: ['M8 6h2v4H8zm6 8h2v4h-2z', 'M4 8h16M4 16h16'],
  pip: ['M14 14h7v5h-7z', 'M10 19H3V5h18v5'],
  fullscreen: ['', 'M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5'],
  'exit-fullscreen': ['', 'M4 9h5V4m6 0v5h5m0 6h-5v5m-6 0v-5H4'],
} satisfies Record<string, [string, string?]>;

export type IconName = keyof typeof ICONS;
