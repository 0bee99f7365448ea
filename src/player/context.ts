import { isTag } from '../util/dom.js';
import { playsAudio } from '../video/quirks.js';
import { MediaWarningEvent } from './events.js';
import type { ExtensionContext } from './extension.js';
import { toHookTime, type Instance } from './extensions.js';
import type { Player } from './player.js';

/** Builds one extension's context. `update` tells the player and its controls to call the hooks again. */
export function createContext(player: Player, instance: Instance, update: () => void): ExtensionContext {
  const { extensions, moves, transport, output, events } = player;
  const { signal, holds } = instance;
  let hasTrimmed = false;
  signal.addEventListener('abort', () => {
    for (const release of holds) release();
    if (hasTrimmed) output.trimRate(1);
  });

  return {
    signal,
    update: () => void (signal.aborted || update()),
    hold(options) {
      const hold = { owner: instance, isWaiting: !!options?.waiting };
      const release = (): void => {
        holds.delete(release);
        transport.holds.delete(hold);
      };
      if (signal.aborted) return release;
      holds.add(release);
      transport.holds.add(hold);
      return release;
    },
    duck() {
      const release = (): void => void (holds.delete(release) && output.duck(-1));
      if (signal.aborted) return release;
      holds.add(release);
      output.duck(1);
      return release;
    },
    warn(message, kind = 'extension') {
      if (!signal.aborted) events.queueEvent(new MediaWarningEvent(kind, message), message);
    },
    get source() {
      return player.source;
    },
    get breaks() {
      return player.breaks ?? [];
    },
    get labels() {
      return player.host._wording.labels;
    },
    get playedUpTo() {
      moves.notePlayed();
      moves.played.countUpTo(extensions.playedUpTo);
      return toHookTime(moves.played.furthest);
    },
    get limit() {
      return toHookTime(extensions.lowest('limit', instance));
    },
    get seekLimit() {
      return toHookTime(extensions.lowest('seekLimit', instance));
    },
    get isStalled() {
      return (transport.isStarved && !player.media?.playhead.atEnd) || transport.holds.isHeldByOtherThan(instance);
    },
    get hasAudio() {
      const { picture, setVolume } = player.media?.playback ?? {};
      return !!setVolume && !(isTag(picture, 'video') && playsAudio(picture) === false);
    },
    get defaultRate() {
      return output.defaultRate;
    },
    askToMove(to, cause) {
      const playhead = player.media?.playhead;
      if (!playhead?.canSeek || signal.aborted) return false;
      const isNewest = playhead.seeks.mark();
      const allowed = moves.ask(playhead, { from: playhead.time, to: to / 1000, cause }, instance);
      return !!allowed && isNewest() && toHookTime(allowed.to);
    },
    async move(to, cause, playedTo) {
      const playhead = player.media?.playhead;
      if (!playhead?.canSeek || signal.aborted || !isFinite(to)) return;
      moves.make(to / 1000, cause, { by: instance, playedTo: playedTo && playedTo / 1000 });
      await playhead.landing;
    },
    trimRate(factor) {
      hasTrimmed = true;
      if (!signal.aborted) output.trimRate(factor);
    },
    trickPlay: async (speed) => !signal.aborted && player.timing.trickPlay(speed),
    finish: () => void (signal.aborted || transport.finish()),
  };
}
