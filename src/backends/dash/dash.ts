import shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import { tellsFrameTimeAfterSeek } from '../../frames/quirks.js';
import { editStartIn } from '../../mse/fragments.js';
import { flushesTracksInHashOrder, ignoresEditLists } from '../../mse/quirks.js';
import { flushVideoFirst } from '../../mse/gstreamer-fragments.js';
import { toUint8 } from '../../util/bytes.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';
import { isBuffered } from '../../video/mse-video.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { attach } from './attach.js';
import { addDataScheme } from './data-scheme.js';
import { watchForFailure } from './errors.js';
import { addHeaderScheme } from './header-scheme.js';
import { engineControls, followLiveManifests } from './live.js';
import { RETRY_CONFIG, routeRequests } from './network.js';
import { followOutsideRate, setRate } from './rate.js';
import { keepStartInWindow } from './slow-start.js';
import { followCaptionDelay, offerText } from './text.js';
import { isAudioOutputError } from '../../video/quirks.js';
import { videoError } from '../../video/video-error.js';
import { markDescribedAudio, offerAudio, offerQualities } from './tracks.js';

const DASH_TYPE = 'application/dash+xml';
/** A frame that begins this long after the position is not the one that was sought. */
const OVERSHOOT_SECONDS = 0.02;

// Shaka needs these, such as `Map.getOrInsert`. Each is installed only where the browser lacks it.
shaka.polyfill.installAll();
addDataScheme();
addHeaderScheme();

export async function open(context: BackendContext): Promise<Playback> {
  const { source, signal, elements } = context;
  if (!shaka.Player.isBrowserSupported()) throw new Error('This browser has no Media Source Extensions.');
  const player = new shaka.Player();
  // Only a player that has been destroyed has none.
  const network = player.getNetworkingEngine()!;
  // The stream has its own signal, as its abort empties the `<video>`, which must wait until Shaka has attached.
  const ending = new AbortController();
  const stream = new AdaptiveStream({ ...context, signal: ending.signal }, engineControls(player, network, signal));
  const { attached, destroy } = attach(player, stream.video.element);
  signal.addEventListener('abort', () => elements.releaseVideoAfter(destroy(() => ending.abort())));
  offerText(player, stream);
  player.configure(RETRY_CONFIG);
  player.configure(context.config ?? {});
  followCaptionDelay(player, stream);
  markDescribedAudio(player);
  routeRequests(network, stream);
  noteSegments(player, network, stream);
  tellOfMissingDevice(stream);
  followLiveManifests(player, network, stream.live);

  const loading = attached.then(() => (signal.aborted ? undefined : player.load(source.address, null, DASH_TYPE)));
  const failure = watchForFailure(player, loading, stream.live, keepStartInWindow(player, stream));
  const playback: VideoPlayback = await stream.open(failure, {
    seek: (time, overtaken) => seekExactly(stream, time, overtaken),
    setRate: (rate) => setRate(player, stream.video.element, rate),
    previews: async () => (await import('./previews.js')).openPreviews(playback, player),
  });
  // Shaka knows its tracks once `loading` resolves. If that rejects, `failure` has the same error as a `MediaCtrlError`.
  await Promise.race([loading.catch(() => failure), failure]);
  stream.noteVideoStart(player.getBufferedInfo().video[0]?.start);
  followOutsideRate(player, stream.video.element, signal);
  offerQualities(player, stream);
  offerAudio(player, stream);
  return playback;
}

/**
 * Seeks again if the first seek overshot. Shaka clears its buffer only after the append under way. If Chromium has
 * begun to decode that data by then, it skips to the next key frame, or shows no new frame if that was the last.
 */
async function seekExactly(stream: AdaptiveStream, time: number, overtaken?: AbortSignal): Promise<void> {
  const wasBuffered = isBuffered(stream.video.element, time);
  await stream.seek(time, overtaken);
  const { landed, width, firstFrame = 0 } = stream.video;
  if (overtaken?.aborted || !landed || !width || !tellsFrameTimeAfterSeek()) return;
  const latest = Math.max(landed.time, firstFrame) + OVERSHOOT_SECONDS;
  if (landed.frame === undefined ? !wasBuffered : landed.frame > latest) await stream.seek(landed.time, overtaken);
}

/** Reports a missing audio device first, as Shaka resets a failed `<video>` and later reports a different error. */
function tellOfMissingDevice({ video: { element }, context: { report, signal } }: AdaptiveStream): void {
  const check = (): void => void (isAudioOutputError(element.error) && report.failed(videoError(element.error)));
  element.addEventListener('error', check, { capture: true, signal });
}

function noteSegments(player: shaka.Player, network: shaka.net.NetworkingEngine, stream: AdaptiveStream): void {
  const { INIT_SEGMENT, MEDIA_SEGMENT } = shaka.net.NetworkingEngine.AdvancedRequestType;
  network.registerResponseFilter((_, response, about) => {
    if (about?.stream?.type !== 'video') return;
    const isHeader = about.type === INIT_SEGMENT;
    if (!isHeader && about.type !== MEDIA_SEGMENT) return;
    const bytes = toUint8(response.data);
    if (flushesTracksInHashOrder()) flushVideoFirst(bytes);
    if (isHeader && ignoresEditLists() && !stream.video.isReady && !player.isLive()) {
      stream.beginAt(editStartIn(bytes), player.seekRange().end);
    }
    stream.noteSegment(bytes, isHeader, about.segment?.getStartTime() ?? 0);
  });
}
