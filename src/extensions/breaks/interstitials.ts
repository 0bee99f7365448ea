import type { Break, Extension } from '../../core.js';
import type { Clock } from '../../util/clock.js';
import { Sequencer } from './sequencer.js';

/** Plays the breaks that the media itself lists, such as the interstitials of HLS. */
export function interstitials(clock: Clock): Extension {
  return (player, context) => {
    // An AirPlay receiver gets the playlist, and plays its interstitials itself.
    const list = (): readonly Break[] => (player.mediaElement?.remote?.state === 'connected' ? [] : context.breaks);
    return new Sequencer(player, context, clock, list).hooks;
  };
}
