/** The meter spans this many decibels below full scale. */
const RANGE_DB = 60;
/** It falls more slowly than it rises, so that the eye can follow. */
const FALL_PERCENT = 5;

/** The filled part of the level meter, in percent, after a `peak` from 0 to 1. */
export function nextLevel(level: number, peak: number): number {
  const decibels = 20 * Math.log10(peak);
  const heard = 100 + (decibels * 100) / RANGE_DB;
  return Math.round(Math.max(heard, level - FALL_PERCENT, 0));
}
