import type { Extension } from '../../core.js';
import type { Clock } from '../../util/clock.js';
import { descriptionsTrackOf } from '../../util/descriptions-track.js';
import { DescribedAudio } from './described-audio.js';
import { Narrator } from './narrator.js';

/** `descriptions`: plays the described audio track, or else has the cues of a `descriptions` track spoken. */
export function descriptions(clock: Clock): Extension {
  return (player, context) => {
    const { signal } = context;
    const audio = new DescribedAudio(player, context);
    const narrator = new Narrator(player, context, clock);
    let track: TextTrack | undefined;
    /** The track that we switched from `disabled` to `hidden`, to switch back later. */
    let enabled: TextTrack | undefined;

    const useTrack = (wanted?: TextTrack): void => {
      if (enabled !== wanted && enabled?.mode === 'hidden') enabled.mode = 'disabled';
      if (enabled !== wanted) enabled = undefined;
      track = wanted;
      if (track?.mode !== 'disabled') return;
      track.mode = 'hidden';
      enabled = track;
    };
    const choose = (): void => {
      if (signal.aborted) return;
      const text = descriptionsTrackOf(player);
      useTrack(audio.choose({ hasAlternative: !!text }) ? undefined : text);
      narrator.read(track);
    };
    for (const type of ['media-loaded', 'choiceschange']) player.addEventListener(type, choose, { signal });
    // No event fires when a script adds cues, so poll for them.
    for (const type of ['play', 'timeupdate']) player.addEventListener(type, () => narrator.read(track), { signal });
    player.addEventListener('volumechange', () => narrator.follow(), { signal });
    signal.addEventListener('abort', () => {
      narrator.reset();
      useTrack(undefined);
      audio.restore();
    });
    // Deferred until the hooks below are registered.
    queueMicrotask(choose);

    return {
      points: () => narrator.points(),
      changed: () => narrator.follow(),
      moved: ({ cause }) => void (cause === 'settle' || narrator.reset()),
      unloading: () => narrator.unload(),
    };
  };
}
