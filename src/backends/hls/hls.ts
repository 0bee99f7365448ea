import Hls, { Events, type HlsConfig } from 'hls.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { StreamSubtitles } from '../../tracks/stream-subtitles.js';
import { once } from '../../util/once.js';
import { AdaptivePlayback, type LiveWindow } from '../../video/adaptive/adaptive-playback.js';
import { watchForFailure } from './errors.js';
import { superviseLive } from './live.js';
import { metadataConfig } from './metadata.js';
import { loaderConfig, requestConfig } from './network.js';
import { keepTriesApart } from './segment-tries.js';
import { subtitleConfig } from './subtitle-fetcher.js';
import { offerClosedCaptions, offerSubtitles } from './text.js';
import { offerTracks } from './tracks.js';

/** The MP4 boxes with which the header of a stream begins. */
const HEADER_BOXES = ['ftyp', 'moov'];

export async function open(context: BackendContext): Promise<Playback> {
  if (!Hls.isSupported()) throw new Error('This browser has no Media Source Extensions.');
  const playback = new AdaptivePlayback(context);
  const subtitles = new StreamSubtitles<string>(playback);
  const hls = createEngine(playback, subtitles);
  const failure = watchForFailure(hls, playback, superviseLive(hls, playback));
  keepTriesApart(hls);
  keepFirstSegment(hls, playback);
  offerTracks(hls, playback);
  offerSubtitles(hls, subtitles);
  offerClosedCaptions(hls, playback);
  playback.liveWindow = (): LiveWindow | undefined => liveWindowOf(hls, playback);
  playback.previews = once(async () => (await import('./previews.js')).openPreviews(playback));

  hls.loadSource(context.source.address);
  hls.attachMedia(playback.picture);
  return playback.open(failure);
}

function createEngine(playback: AdaptivePlayback, subtitles: StreamSubtitles<string>): Hls {
  const { context } = playback;
  const pageConfig: Partial<HlsConfig> | undefined = context.config;
  const hls = new Hls({
    liveDurationInfinity: true,
    renderTextTracksNatively: false,
    backBufferLength: 60,
    startFragPrefetch: true,
    ...requestConfig(context),
    ...metadataConfig(playback),
    ...subtitleConfig(subtitles),
    ...pageConfig,
    ...loaderConfig(context, pageConfig?.loader),
  });
  context.signal.addEventListener('abort', () => hls.destroy());
  return hls;
}

function keepFirstSegment(hls: Hls, playback: AdaptivePlayback): void {
  hls.on(Events.BUFFER_APPENDING, (_, { type, data }) => {
    if (type === 'audio') return;
    const firstBox = String.fromCharCode(...data.subarray(4, 8));
    playback.keepSegment(data, HEADER_BOXES.includes(firstBox));
  });
}

function liveWindowOf(hls: Hls, playback: AdaptivePlayback): LiveWindow | undefined {
  const start = hls.latestLevelDetails?.fragmentStart;
  if (start === undefined) return undefined;
  return { start, end: Math.max(hls.liveSyncPosition ?? start, playback.currentTime) };
}
