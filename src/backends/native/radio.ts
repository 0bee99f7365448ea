import { matchesHints, type Hints } from '../../io/hints.js';
import { refusedError } from '../../io/network-errors.js';
import type { Connection, Delivery } from '../../live/connection.js';
import { EndlessPlayback } from '../../live/endless-playback.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { anySignal } from '../../util/abort.js';
import { MediaCtrlError } from '../../util/errors.js';
import { playbackOf } from '../../video/video-playback.js';
import { Video } from '../../video/video.js';
import { ResponseWatch } from './response-watch.js';

/** What recorders write, often with no length. */
const RECORDINGS: Hints = {
  types: ['audio/webm', 'video/webm', 'audio/matroska', 'audio/x-matroska', 'audio/mp4'],
  extensions: ['webm', 'weba', 'mka', 'mkv'],
};
/** Firefox may have played the first frame of a short file before it tells that the response has ended. */
const LATE_END_MS = 100;

function connectionOf(video: Video, response: ResponseWatch): Connection {
  // With less, Firefox leaves a paused stream unread.
  video.element.preload = 'auto';
  return {
    playback: playbackOf(video),
    delivery(): Delivery {
      const { requestedAt, endedAt = performance.now() } = response;
      return { seconds: (endedAt - requestedAt) / 1000, wasCut: false };
    },
  };
}

/** Takes over the `<video>` of a file that has turned out to be endless, with the connection that it has. */
export function openRadio(file: Video, response: ResponseWatch): Promise<Playback> {
  file.suspendReports();
  return new EndlessPlayback(file.context, connect).open((context) => {
    const video = new Video(context);
    video.beginReports();
    return Promise.resolve(connectionOf(video, response));
  });
}

/** Judges audio of no known length without a request, which a station would count as a second listener. */
export async function isRadio({ context, element: picture }: Video, response: ResponseWatch): Promise<boolean> {
  if (isFinite(picture.duration)) await response.waitForEnd(LATE_END_MS);
  const hasArrived = response.endedAt !== undefined;
  // Chromium reads no further than the header of a file whose server answers ranges.
  const restsAtHeader = picture.readyState === picture.HAVE_ENOUGH_DATA && !picture.buffered.length;
  return !hasArrived && !restsAtHeader && !matchesHints(context.source, RECORDINGS);
}

async function connect(context: BackendContext): Promise<Connection> {
  try {
    const [response, video] = [new ResponseWatch(context), new Video(context)];
    video.element.preload = 'auto';
    await video.load(context.source.url);
    return connectionOf(video, response);
  } catch (cause) {
    context.signal.throwIfAborted();
    throw await explain(context, cause);
  }
}

/** A `<video>` does not tell what the server answered, so this asks once more. */
async function explain({ source, signal }: BackendContext, cause: unknown): Promise<MediaCtrlError> {
  const hangUp = new AbortController();
  const response = await source.fetch({ signal: anySignal([signal, hangUp.signal]) }).catch(() => undefined);
  hangUp.abort();
  if (response && !response.ok) return refusedError(response.status);
  const reason = response ? 'what the server sends cannot be played' : 'the connection failed or was refused';
  return new MediaCtrlError('network', `The live stream has dropped out: ${reason}.`, { cause });
}
