/** Paths on a grid of 24. */
export interface Icon {
  readonly filled?: string;
  readonly outlined?: string;
}

const SPEAKER = 'M4 10v4h3l4 4V6l-4 4z';

/** Each has a slot, `NAME-icon`, by which a page replaces it. */
export const ICONS = {
  play: { filled: 'M8 5v14l11-7z' },
  pause: { filled: 'M7 5h2v14H7zm8 0h2v14h-2z' },
  stop: { filled: 'M7 7h10v10H7z' },
  rewind: { filled: 'M10 8v8l-6-4zm9 0v8l-6-4z' },
  'fast-forward': { filled: 'M5 8v8l6-4zm9 0v8l6-4z' },
  'step-back': { filled: 'M13 8v8l-6-4zm4-1v10' },
  'step-forward': { filled: 'M11 8v8l6-4zM7 7v10' },
  mute: { filled: SPEAKER, outlined: 'M15 9q2 3 0 6m3-9q4 6 0 12' },
  unmute: { filled: SPEAKER, outlined: 'm16 10 4 4m0-4-4 4' },
  captions: { outlined: 'M3 5h18v14H3zm4 6h2m4 0h4M7 15h5m4 0h1' },
  settings: { filled: 'M8 6h2v4H8zm6 8h2v4h-2z', outlined: 'M4 8h16M4 16h16' },
  pip: { filled: 'M14 14h7v5h-7z', outlined: 'M10 19H3V5h18v5' },
  fullscreen: { outlined: 'M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5' },
  'exit-fullscreen': { outlined: 'M4 9h5V4m6 0v5h5m0 6h-5v5m-6 0v-5H4' },
} satisfies Record<string, Icon>;

export type IconName = keyof typeof ICONS;
