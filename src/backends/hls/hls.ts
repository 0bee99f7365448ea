import Hls, { Events, type HlsConfig } from 'hls.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { StreamSubtitles } from '../../tracks/stream-subtitles.js';
import { latin1 } from '../../util/bytes.js';
import { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { watchForFailure } from './errors.js';
import { engineControls, followLivePlaylists } from './live.js';
import { metadataConfig } from './metadata.js';
import { loaderConfig, requestConfig } from './network.js';
import { subtitleConfig } from './subtitle-fetcher.js';
import { offerClosedCaptions, offerSubtitles } from './text.js';
import { offerTracks } from './tracks.js';
import { licenceConfig } from './licence.js';
import { listRanges, rangeUpTo } from '../../util/time-ranges.js';

/** The MP4 boxes with which the header of a stream begins. */
const HEADER_BOXES = ['ftyp', 'moov'];

export async function open(context: BackendContext): Promise<Playback> {
  if (!Hls.isSupported()) throw new Error('This browser has no Media Source Extensions.');
  let videoEnd: number | undefined;
  const stream: AdaptiveStream = new AdaptiveStream(context, {
    ...engineControls(() => hls),
    videoEnd: () => videoEnd,
  });
  const subtitles = new StreamSubtitles<string>(stream);
  const hls: Hls = createEngine(stream, subtitles);
  followLivePlaylists(hls, stream.live);
  const failure = watchForFailure(hls, stream, stream.live);

  keepFirstSegment(hls, stream);
  // Once the stream has ended, a buffer of both video and audio tells only the end of the longer.
  hls.on(Events.BUFFER_APPENDED, (_, { timeRanges: { video, audiovideo } }) => {
    const ranges = listRanges(video ?? audiovideo ?? rangeUpTo());
    stream.noteVideoStart(ranges[0]?.start);
    videoEnd = ranges.at(-1)?.end;
  });
  offerTracks(hls, stream);
  offerSubtitles(hls, subtitles);
  offerClosedCaptions(hls, stream);

  hls.loadSource(context.source.address);
  hls.attachMedia(stream.video.element);
  const playback: VideoPlayback = await stream.open(failure, {
    previews: async () => (await import('./previews.js')).openPreviews(playback),
  });
  return playback;
}

function createEngine(stream: AdaptiveStream, subtitles: StreamSubtitles<string>): Hls {
  const { context } = stream;
  const pageConfig: Partial<HlsConfig> | undefined = context.config;
  const hls = new Hls({
    liveDurationInfinity: true,
    renderTextTracksNatively: false,
    backBufferLength: 60,
    startFragPrefetch: true,
    ...requestConfig(stream),
    ...metadataConfig(stream),
    ...subtitleConfig(subtitles),
    ...pageConfig,
    ...loaderConfig(stream, pageConfig?.loader),
    ...licenceConfig(context, pageConfig?.licenseXhrSetup),
  });
  context.signal.addEventListener('abort', () => hls.destroy());
  return hls;
}

function keepFirstSegment(hls: Hls, stream: AdaptiveStream): void {
  hls.on(Events.BUFFER_APPENDING, (_, { type, data }) => {
    if (type === 'audio') return;
    const firstBox = latin1(data.subarray(4, 8));
    stream.keepSegment(data, HEADER_BOXES.includes(firstBox));
  });
}
