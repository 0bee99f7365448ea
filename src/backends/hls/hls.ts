import Hls, { Events, type BufferAppendingData, type HlsConfig } from 'hls.js';
import { framesIn } from '../../mse/fragments.js';
import { flushVideoFirst } from '../../mse/gstreamer-fragments.js';
import { flushesTracksInHashOrder } from '../../mse/quirks.js';
import { ENCODER_DELAY_SECONDS } from '../../mse/pre-roll.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { StreamSubtitles } from '../../tracks/stream-subtitles.js';
import { latin1, toUint8 } from '../../util/bytes.js';
import { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { offerAirPlay, type AirPlay } from './airplay.js';
import { watchForFailure } from './errors.js';
import { reportInterstitials } from './interstitials.js';
import { engineControls, followLivePlaylists } from './live.js';
import { metadataConfig } from './metadata.js';
import { loaderConfig, requestConfig } from './network.js';
import { subtitleConfig } from './subtitle-fetcher.js';
import { offerClosedCaptions, offerSubtitles } from './text.js';
import { offerTracks } from './tracks.js';
import { licenceConfig } from './licence.js';
import { listRanges, rangeUpTo } from '../../util/time-ranges.js';

/** The MP4 boxes that an init segment begins with. */
const HEADER_BOXES = ['ftyp', 'moov'];

export async function open(context: BackendContext): Promise<Playback> {
  if (!Hls.isSupported()) throw new Error('This browser has no Media Source Extensions.');
  let videoEnd: number | undefined;
  const stream: AdaptiveStream = new AdaptiveStream(context, {
    ...engineControls(() => (airPlay?.hasStream ? undefined : hls)),
    videoEnd: () => (airPlay?.hasStream ? undefined : videoEnd),
  });
  const subtitles = new StreamSubtitles<string>(stream);
  const hls: Hls = createEngine(stream, subtitles);
  const airPlay: AirPlay | undefined = offerAirPlay(hls, stream);
  followLivePlaylists(hls, stream.live);
  const failure = watchForFailure(hls, stream, stream.live);

  noteSegments(hls, stream);
  if (flushesTracksInHashOrder()) renumberVideo(hls);
  beginAtFirstFrame(hls, stream);
  // After `endOfStream()`, the element's `buffered` ends with the longer track, so note the video's own end.
  hls.on(Events.BUFFER_APPENDED, (_, { timeRanges: { video, audiovideo } }) => {
    const ranges = listRanges(video ?? audiovideo ?? rangeUpTo());
    stream.noteVideoStart(ranges[0]?.start);
    videoEnd = ranges.at(-1)?.end;
  });
  reportInterstitials(hls, context);
  offerTracks(hls, stream);
  offerSubtitles(hls, stream, subtitles);
  offerClosedCaptions(hls, stream);

  hls.loadSource(context.source.address);
  hls.attachMedia(stream.video.element);
  const playback: VideoPlayback = await stream.open(
    failure,
    { previews: async () => (await import('./previews.js')).openPreviews(playback) },
    airPlay?.members() ?? {},
  );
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
    ...subtitleConfig(stream, subtitles),
    ...pageConfig,
    ...loaderConfig(stream, pageConfig),
    ...licenceConfig(context, pageConfig?.licenseXhrSetup),
    interstitialsController: undefined,
  });
  context.signal.addEventListener('abort', () => hls.destroy());
  return hls;
}

const isHeader = (data: Uint8Array): boolean => HEADER_BOXES.includes(latin1(data.subarray(4, 8)));

function noteSegments(hls: Hls, stream: AdaptiveStream): void {
  hls.on(Events.BUFFER_APPENDING, (_, { type, data, frag }) => {
    if (type !== 'audio') stream.noteSegment(data, isHeader(data), frag.start);
  });
}

/** Wraps `appendBuffer`, as hls.js has no hook for this. Edits a copy, since hls.js still uses the old track ID. */
function renumberVideo(hls: Hls): void {
  hls.on(Events.BUFFER_CREATED, (_, { tracks }) => {
    const buffer = tracks.video?.buffer;
    if (!buffer) return;
    buffer.appendBuffer = (data): void => {
      const copy = toUint8(data).slice();
      flushVideoFirst(copy);
      SourceBuffer.prototype.appendBuffer.call(buffer, copy);
    };
  });
}

/** Makes the first frame's PTS time 0, as in a file. hls.js starts at the first DTS, which B-frames make earlier. */
function beginAtFirstFrame(hls: Hls, stream: AdaptiveStream): void {
  let header: Uint8Array | undefined;
  const look = (_: unknown, { type, data, frag, offset = 0 }: BufferAppendingData): void => {
    if (type === 'audio') return;
    if (isHeader(data)) return void (header = data);
    hls.off(Events.BUFFER_APPENDING, look);
    const first = header && framesIn(header, data)[0];
    const playlist = hls.latestLevelDetails;
    if (!first || !playlist || playlist.live) return;
    const [dts, pts] = [first.dts + offset - frag.start, first.pts + offset - frag.start];
    // Only for the B-frame delay: video that starts well after the audio does so in a file too.
    if (pts > 0 && dts < ENCODER_DELAY_SECONDS) stream.beginAt(pts, playlist.totalduration);
  };
  hls.on(Events.BUFFER_APPENDING, look);
}
