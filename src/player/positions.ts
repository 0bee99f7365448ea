// Where playback begins and stops, in seconds: by the page's attributes, the URL's `#t=`, or the page's own element.
import type { Playback } from './backend.js';
import type { Load } from './load.js';
import type { Source } from '../io/source.js';

/** What the page has asked for, in ms. */
export interface Positions {
  readonly startPosition: number;
  readonly stopPosition: number | null;
  hasAttribute(name: string): boolean;
}

/** Where a rewind goes. */
export const startTimeOf = ({ startPosition }: Positions): number => startPosition / 1000;

/** As on `<video>`, the `#t=` of a URL says where playback begins, but not where it rewinds to. */
export function firstTimeOf(positions: Positions, { fragment }: Source): number {
  return fragment && !positions.hasAttribute('start-position') ? fragment.start : startTimeOf(positions);
}

/** Where media that has just been opened is to be. Nothing, if it is to stay where it is. */
export function openingTimeOf(
  positions: Positions,
  load: Load,
  source: Source,
  playback: Playback,
): number | undefined {
  return playback.isUnderWay ? undefined : load.timeOfElement || firstTimeOf(positions, source);
}

/** `Infinity` where playback runs to the end. */
export function stopTimeOf({ stopPosition }: Positions, { media, hasMetFragmentEnd }: Load): number {
  if (stopPosition !== null) return stopPosition / 1000;
  if (hasMetFragmentEnd || media?.playback.followsFragment) return Infinity;
  return media?.source.fragment?.end ?? Infinity;
}
