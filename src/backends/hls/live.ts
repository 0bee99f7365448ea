import { Events, type default as Hls, type LevelDetails } from 'hls.js';
import type { LiveEngine } from '../../live/live-engine.js';
import type { TimeRange } from '../../util/time-ranges.js';
import type { StreamEngine } from '../../video/adaptive/adaptive-stream.js';

/** Controls for hls.js. `engine` is a getter: hls.js is created later, and is undefined during AirPlay. */
export function engineControls(engine: () => Hls | undefined): Omit<StreamEngine, 'videoEnd'> {
  const position = (): number => engine()?.media?.currentTime ?? 0;
  let bytesAtLastTry: number | undefined;
  return {
    hold: () => engine()?.stopLoad(),
    resume(): void {
      const hls = engine();
      if (!hls) return;
      // `startLoad()` would abort a segment that is slow but still arriving.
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
 * After an outage, an audio or subtitle playlist may share no segment with the previous one. hls.js then shifts it
 * twice, by its own history and by the main playlist, and again on each reload, so that it drifts away for good.
 */
function realign(track: LevelDetails, main: LevelDetails | null): void {
  if (!main || !track.live || track.alignedSliding) return;
  const followsMain = track.startSN === main.endSN + 1;
  const start = followsMain ? main.fragmentEnd : main.fragments[track.startSN - main.startSN]?.start;
  if (start === undefined) return;
  const shift = start - track.fragmentStart;
  for (const fragment of [...track.fragments, track.fragmentHint]) fragment?.addStart(shift);
}

/** Detects a restarted stream: sequence numbers entirely below the last playlist's are more than a stale cache. */
function watchForRestart(hls: Hls, live: LiveEngine): void {
  const firstNumbers = new Map<number, number>();
  hls.on(Events.LEVEL_LOADED, (_, { level, details }) => {
    const hasGoneBack = details.fragments.length > 0 && details.endSN < (firstNumbers.get(level) ?? 0);
    firstNumbers.set(level, details.startSN);
    // Deferred, as this may destroy hls.js while it is still handling the playlist.
    if (hasGoneBack && live.isOnAir) queueMicrotask(() => live.noteNewTimeline());
  });
}
