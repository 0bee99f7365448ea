import type { Break, Extension } from '../../core.js';
import { systemClock } from '../../util/clock.js';
import { Sequencer } from './sequencer.js';

/** An extension that plays other media before, within and after the programme. Throws for an entry that it cannot use. */
export function breaks(list: Iterable<Break>): Extension {
  const entries = [...list];
  entries.forEach(check);
  return (player, context) => new Sequencer(player, context, systemClock, () => entries).hooks;
}

const isTime = (value: unknown): boolean => typeof value === 'number' && value >= 0;

function check({ time, src, skipAfter = 0, playoutLimit = 0, resumeOffset = 0 }: Break, index: number): void {
  const needs = {
    'a time in ms, or "end"': time === 'end' || isTime(time),
    'a src': !!src,
    'its skipAfter in ms': isTime(skipAfter),
    'its playoutLimit in ms': isTime(playoutLimit),
    'its resumeOffset in ms, or "duration"': resumeOffset === 'duration' || isTime(resumeOffset),
  };
  for (const [need, isMet] of Object.entries(needs)) if (!isMet) throw new TypeError(`Break ${index} needs ${need}.`);
}
