// The viewer's choices of how captions look.

const LARGEST_SIZE = 4;
const LEAST_OPACITY = 0.25;

/** The values may come from storage, so they are validated before use. */
export interface Look {
  /** `true` shows ASS as plain captions. */
  readonly captionPlain?: unknown;
  /** A scale factor, from 0.25 to 4. */
  readonly captionSize?: unknown;
  readonly captionBackground?: unknown;
  readonly captionFont?: unknown;
  readonly captionColor?: unknown;
  readonly captionEdge?: unknown;
  /** From 0.25 to 1. */
  readonly captionOpacity?: unknown;
}

/** For each data attribute that the styles use: its preference, and the valid values. */
const NAMED = {
  background: ['captionBackground', ['none', 'solid']],
  font: ['captionFont', ['sans-serif', 'serif', 'monospace', 'cursive', 'small-caps']],
  color: ['captionColor', ['white', 'yellow', 'green', 'cyan', 'blue', 'magenta', 'red', 'black']],
  edge: ['captionEdge', ['none', 'outline', 'shadow', 'raised', 'depressed']],
} as const;

const numberIn = (value: unknown, least: number, most: number): number | undefined =>
  typeof value === 'number' && value >= least && value <= most ? value : undefined;

/** Sets the valid preferences as data attributes of the cue area. Returns the size factor. */
export function applyLook(area: HTMLElement, look: Look): number {
  for (const [name, [preference, values]] of Object.entries(NAMED)) {
    const value = values.find((each) => each === look[preference]);
    if (!value) delete area.dataset[name];
    else if (value !== area.dataset[name]) area.dataset[name] = value;
  }
  const size = numberIn(look.captionSize, 1 / LARGEST_SIZE, LARGEST_SIZE) ?? 1;
  const opacity = numberIn(look.captionOpacity, LEAST_OPACITY, 1);
  area.style.setProperty('--_scale', `${size}`);
  area.style.setProperty('--_opacity', `${opacity ?? 1}`);
  area.toggleAttribute('data-opacity', opacity !== undefined);
  return size;
}
