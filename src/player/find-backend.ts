import { matchesHints } from '../io/hints.js';
import { isMediaCtrlError, messageOf } from '../util/errors.js';
import type { Media, Position, Turn } from './attempt.js';
import type { Playback } from './backend.js';
import { MATROSKA, type Failure, type Selection } from './selection.js';

// The first try of a load, which needs no more code. All that follows it is in `search.ts`.

/** Opens the media at `position`. `last` is the turn that has failed in mid-play. */
export async function findBackend(selection: Selection, position: Position, last?: Failure): Promise<Media> {
  const { signal, backoff } = selection.caller;
  for (;;) {
    if (last?.isOutage && last.isRepeat) await backoff.pause(last.error, signal);
    const turn = last ? last.isOutage && last : selection.blindTurn();
    const outcome = turn ? await selection.try(turn, position) : last?.error;
    if (outcome && !isMediaCtrlError(outcome)) return outcome;
    const failure = turn ? outcome && { ...turn, error: outcome, isRepeat: false } : last;
    // With no first try, the search begins with a probe.
    if (!failure) selection.file.preload();
    const code = await import('./search.js').catch((error: unknown) => {
      // In an outage this code may be out of reach too, and the same turn is all that there is to try.
      if (!last?.isOutage) throw outcome?.kind === 'network' ? outcome : error;
      last = { ...last, isRepeat: true };
    });
    if (code) return new code.Search(selection, position).run(failure);
  }
}

/** Whether to use what a backend has opened. Where the browser may be playing only half of it, the file is asked. */
export async function accepts(selection: Selection, turn: Turn, playback: Playback): Promise<boolean> {
  const { file, caller } = selection;
  const mayHaveTracks = file.probed ?? matchesHints(turn.source, MATROSKA);
  if (!playback.observed || !(playback.observed.isInDoubt || mayHaveTracks)) return true;
  try {
    // Side by side with the code that will ask for it.
    void Promise.allSettled([file.readHeader()]);
    return await (await import('./confirm.js')).confirm(selection, turn, playback);
  } catch (error) {
    if (isMediaCtrlError(error)) throw error;
    // The code has not come. Offline, what the browser plays is all there is to be had.
    if (!caller.signal.aborted) caller.listener.warn('not-readable', messageOf(error));
    return true;
  }
}
