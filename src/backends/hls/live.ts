import { Events, type default as Hls, type LevelDetails } from 'hls.js';
import type { LiveEngine } from '../../live/live-engine.js';
import type { TimeRange } from '../../util/time-ranges.js';
import type { StreamEngine } from '../../video/adaptive/adaptive-stream.js';

/** The player's hold on hls.js, which is made later, and is absent while an AirPlay receiver has the stream. */
export function engineControls(engine: () => Hls | undefined): Omit<StreamEngine, 'videoEnd'> {
  const position = (): number => engine()?.media?.currentTime ?? 0;
  let bytesAtLastTry: number | undefined;
  return {
    hold: () => engine()?.stopLoad(),
    resume(): void {
      const hls = engine();
      if (!hls) return;
      // A new start would drop a segment that is only slow.
      const bytes = hls.inFlightFragments.main.frag?.stats.loaded;
      const isArriving = hls.loadingEnabled && !!bytes && bytes !== bytesAtLastTry;
      bytesAtLastTry = bytes;
      if (!isArriving) hls.startLoad(position(), /* skipSeekToStartPosition */ true);
    },
    window(): TimeRange | undefined {
      const hls = engine();
      const start = hls?.latestLevelDetails?.fragmentStart;
      return start === undefined ? undefined : { start, end: Math.max(hls?.liveSyncPosition ?? start, position()) };
    },
  };
}

export function followLivePlaylists(hls: Hls, live: LiveEngine): void {
  hls.on(Events.LEVEL_UPDATED, () => live.noteManifest());
  hls.on(Events.AUDIO_TRACK_UPDATED, (_, { details }) => realign(details, hls.latestLevelDetails));
  hls.on(Events.SUBTITLE_TRACK_LOADED, (_, { details }) => realign(details, hls.latestLevelDetails));
  watchForRestart(hls, live);
}

/**
 * After an outage, a track's playlist may share no segment with the last one. The engine then shifts it twice, by its own
 * past and by the main playlist, and again with each reload, so that it runs away from the position for good.
 */
function realign(track: LevelDetails, main: LevelDetails | null): void {
  if (!main || !track.live || track.alignedSliding) return;
  const followsMain = track.startSN === main.endSN + 1;
  const start = followsMain ? main.fragmentEnd : main.fragments[track.startSN - main.startSN]?.start;
  if (start === undefined) return;
  const shift = start - track.fragmentStart;
  for (const fragment of [...track.fragments, track.fragmentHint]) fragment?.addStart(shift);
}

/** A playlist that lies wholly before the last one is more than a stale copy from a cache. */
function watchForRestart(hls: Hls, live: LiveEngine): void {
  const firstNumbers = new Map<number, number>();
  hls.on(Events.LEVEL_LOADED, (_, { level, details }) => {
    const hasGoneBack = details.fragments.length > 0 && details.endSN < (firstNumbers.get(level) ?? 0);
    firstNumbers.set(level, details.startSN);
    // The engine is still at work on this playlist, and must not be destroyed under its hands.
    if (hasGoneBack && live.isOnAir) queueMicrotask(() => live.noteNewTimeline());
  });
}
