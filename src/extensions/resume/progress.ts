import type { ResumeProgress } from '../../core.js';
import { mergeRanges } from '../../util/time-ranges.js';

/** Ranges are stored in whole ms, so those that touch may be this far apart. */
const GAP_MS = 2;

type Pair = ResumeProgress['played'][number];

const isTime = (value: unknown): value is number => Number.isFinite(value) && (value as number) >= 0;
const isPair = (value: unknown): value is Pair => Array.isArray(value) && isTime(value[0]) && value[1] >= value[0];

export function mergePlayed(pairs: readonly Pair[]): Pair[] {
  const ranges = pairs.map(([start, end]) => ({ start, end }));
  return mergeRanges(ranges, GAP_MS).map(({ start, end }) => [start, end]);
}

/** Validates a stored value, which may be anything. */
export function progressIn(stored: unknown): ResumeProgress {
  const { position, played } = Object(stored) as Record<string, unknown>;
  return {
    position: isTime(position) ? position : 0,
    played: mergePlayed(Array.isArray(played) ? played.filter(isPair).filter(([, end]) => isTime(end)) : []),
  };
}
