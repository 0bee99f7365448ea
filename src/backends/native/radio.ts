import { matchesHints, type Hints } from '../../io/hints.js';
import { refusedError } from '../../io/request-errors.js';
import { EndlessPlayback, type Connection } from '../../live/endless-playback.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { anySignal } from '../../util/abort.js';
import { delay } from '../../util/delay.js';
import { MediaCtrlError } from '../../util/errors.js';
import { isOpenEnded } from '../../video/quirks.js';
import { restsAtHeader } from '../quirks.js';
import { playbackOf } from '../../video/video-playback.js';
import { videoClass } from '../../video/gstreamer-video.js';
import type { Video } from '../../video/video.js';

/** What `MediaRecorder` writes, often with no duration. These are files, not radio. */
const RECORDINGS: Hints = {
  types: ['audio/webm', 'video/webm', 'audio/matroska', 'audio/x-matroska', 'audio/mp4'],
  extensions: ['webm', 'weba', 'mka', 'mkv'],
};
/** Within this time, the browser reports that a short response is complete. */
const LENGTH_TIMEOUT_MS = 100;

/** Whether audio with no duration is a live stream. Does not probe, as a station would count a second listener. */
async function isStream(video: Video): Promise<boolean> {
  const { element, context } = video;
  const { source } = context;
  if (source.blob || source.hasHeaders()) return false;
  // Even with `isLive`, video with a duration is a file. Audio is not, as a stream that closed at once has one too.
  if (context.isLive) return !video.width || !isFinite(element.duration);
  if (restsAtHeader(element) || matchesHints(source, RECORDINGS)) return false;
  if (element.networkState === element.NETWORK_IDLE) {
    const told = video.next(video.duration === Infinity ? 'durationchange' : 'canplaythrough');
    await Promise.race([told, delay(LENGTH_TIMEOUT_MS)]);
  }
  return isOpenEnded(element);
}

/** Takes over a `<video>` that plays an endless response, keeping its connection. Undefined for a file. */
export async function openRadio(first: Video): Promise<Playback | undefined> {
  if (!(await isStream(first))) return undefined;
  first.suspendReports();
  return new EndlessPlayback(first.context, connect).open((context) => {
    const video = createVideo(context);
    video.beginReports();
    return Promise.resolve({ playback: playbackOf(video) });
  });
}

function createVideo(context: BackendContext): Video {
  const video = new (videoClass())(context);
  // Otherwise Firefox stops reading a paused stream.
  video.element.preload = 'auto';
  return video;
}

async function connect(context: BackendContext): Promise<Connection> {
  const video = createVideo(context);
  try {
    await video.load(context.source.url);
    return { playback: playbackOf(video) };
  } catch (cause) {
    context.signal.throwIfAborted();
    throw await explain(context, cause);
  }
}

/** A `<video>` does not expose the HTTP status, so this repeats the request. */
async function explain({ source, signal }: BackendContext, cause: unknown): Promise<MediaCtrlError> {
  const hangUp = new AbortController();
  const response = await source.fetch({ signal: anySignal([signal, hangUp.signal]) }).catch(() => undefined);
  hangUp.abort();
  if (response && !response.ok) return refusedError(response, source.address);
  const reason = response ? 'what the server sends cannot be played' : 'the connection failed or was refused';
  return new MediaCtrlError('network', `The live stream has dropped out: ${reason}.`, { cause });
}
