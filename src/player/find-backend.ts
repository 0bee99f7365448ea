import { matchesHints } from '../io/hints.js';
import { isMediaCtrlError, messageOf } from '../util/errors.js';
import type { Media, Position, Turn } from './attempt.js';
import type { Playback } from './backend.js';
import { MATROSKA, type Failure, type Selection } from './selection.js';

// A load's first attempt, which needs no lazy chunk. Every fallback is in `search.ts`.

/** Opens the media at `position`. `last` is the attempt that failed during playback, if any. */
export async function findBackend(selection: Selection, position: Position, last?: Failure): Promise<Media> {
  const { signal, backoff } = selection.caller;
  for (;;) {
    if (last?.isOutage && last.isRepeat) await backoff.pause(last.error, signal);
    const turn = last ? last.isOutage && last : selection.blindTurn();
    const outcome = turn ? await selection.try(turn, position) : last?.error;
    if (outcome && !isMediaCtrlError(outcome)) return outcome;
    const failure = turn ? outcome && { ...turn, error: outcome, isRepeat: false } : last;
    // No backend was tried, so the search will begin with a probe: preload it.
    if (!failure) selection.file.preload();
    const code = await import('./search.js').catch((error: unknown) => {
      // In an outage this chunk may fail to load too. Then keep retrying the same backend.
      if (!last?.isOutage) throw outcome?.kind === 'network' ? outcome : error;
      last = { ...last, isRepeat: true };
    });
    if (code) return new code.Search(selection, position).run(failure);
  }
}

/** Whether to keep what a backend has opened. Probes the file if the browser may be dropping a track. */
export async function accepts(selection: Selection, turn: Turn, playback: Playback): Promise<boolean> {
  const { file, caller } = selection;
  const mayHaveTracks = file.probed ?? matchesHints(turn.source, MATROSKA);
  if (!playback.observed || !(playback.observed.isInDoubt || mayHaveTracks)) return true;
  try {
    // Read the header in parallel with the import of the code that needs it.
    void Promise.allSettled([file.readHeader()]);
    return await (await import('./confirm.js')).confirm(selection, turn, playback);
  } catch (error) {
    if (isMediaCtrlError(error)) throw error;
    // The chunk failed to load, perhaps offline. Keep what the browser plays.
    if (!caller.signal.aborted) caller.listener.warn('not-readable', messageOf(error));
    return true;
  }
}
