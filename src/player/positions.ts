import type { Marker } from '../util/markers.js';

/** What the page has asked for, in ms. */
export interface Positions {
  readonly startPosition: number;
  readonly stopPosition: number | null;
  readonly lockedFrom: number | 'played' | null;
  readonly markers: readonly Marker[];
  readonly resume: boolean | string;
  hasAttribute(name: string): boolean;
}

/**
 * How the playhead came to be where it is: `untouched` since the load, `moved` by playback or a seek, `rewound` by
 * `stop()`, or rewound because playback has `finished`. Unless it has moved, it follows the start position.
 */
export type Progress = 'untouched' | 'moved' | 'rewound' | 'finished';

/** Where a rewind goes. */
export const startTimeOf = ({ startPosition }: Positions): number => startPosition / 1000;

/** Whether the page has asked for anything that needs the code of `stops.ts`. */
export function needsStops({ stopPosition, lockedFrom, markers, resume }: Positions): boolean {
  return stopPosition !== null || lockedFrom !== null || markers.length !== 0 || !!resume;
}
