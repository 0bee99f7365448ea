/** Paths on a grid of 24. */
export interface Icon {
  readonly filled?: string;
  readonly outlined?: string;
  /** Written in the middle. */
  readonly number?: number;
}

const SPEAKER = 'M4 10v4h3l4 4V6l-4 4z';

/** Each has a slot, `NAME-icon`, by which a page replaces it. */
export const ICONS = {
  play: { filled: 'M8 5v14l11-7z' },
  pause: { filled: 'M7 5h2v14H7zm8 0h2v14h-2z' },
  stop: { filled: 'M7 7h10v10H7z' },
  rewind: { outlined: 'M3 13a9 9 0 1 0 9-9H8m2-2.5L7.5 4 10 6.5' },
  'fast-forward': { outlined: 'M21 13a9 9 0 1 1-9-9h4m-2-2.5L16.5 4 14 6.5' },
  'step-back': { outlined: 'M8 8l-4 4 4 4m5-10h7v12h-7z' },
  'step-forward': { outlined: 'M16 8l4 4-4 4M4 6h7v12H4z' },
  mute: { filled: SPEAKER, outlined: 'M15 9q2 3 0 6m3-9q4 6 0 12' },
  unmute: { filled: SPEAKER, outlined: 'm16 10 4 4m0-4-4 4' },
  captions: { outlined: 'M3 5h18v14H3zm4 6h2m4 0h4M7 15h5m4 0h1' },
  descriptions: { outlined: 'm2 17 4-10 4 10m-7-3h6m5-7v10h2a5 5 0 0 0 0-10z' },
  settings: { filled: 'M8 6h2v4H8zm6 8h2v4h-2z', outlined: 'M4 8h16M4 16h16' },
  pip: { filled: 'M14 14h7v5h-7z', outlined: 'M10 19H3V5h18v5' },
  remote: { outlined: 'M3 8V5h18v14h-7M3 12a7 7 0 0 1 7 7m-7-3a3 3 0 0 1 3 3' },
  fullscreen: { outlined: 'M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5' },
  'exit-fullscreen': { outlined: 'M4 9h5V4m6 0v5h5m0 6h-5v5m-6 0v-5H4' },
} satisfies Record<string, Icon>;

export type IconName = keyof typeof ICONS;
