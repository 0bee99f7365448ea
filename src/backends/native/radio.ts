import { anySignal } from '../../util/abort.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { MediaCtrlError } from '../../util/errors.js';
import { refusedError } from '../../io/network-errors.js';
import { matchesHints, type Hints } from '../../io/hints.js';
import type { Connection, Delivery } from '../../live/connection.js';
import { EndlessPlayback } from '../../live/endless-playback.js';
import { VideoPlayback } from '../../video/video-playback.js';
import { ResponseWatch } from './response-watch.js';

/** What recorders write, often with no length. */
const RECORDINGS: Hints = {
  types: ['audio/webm', 'video/webm', 'audio/matroska', 'audio/x-matroska', 'audio/mp4'],
  extensions: ['webm', 'weba', 'mka', 'mkv'],
};
/** Firefox may have played the first frame of a short file before it tells that the response has ended. */
const LATE_END_MS = 100;

/** One response that the browser reads by itself. */
class BrowserConnection extends VideoPlayback implements Connection {
  readonly playback = this;
  readonly #response: ResponseWatch;

  constructor(context: BackendContext, response: ResponseWatch) {
    super(context);
    // With less, Firefox leaves a paused stream unread.
    this.picture.preload = 'auto';
    this.#response = response;
  }

  /** Goes on with what the element has already loaded. */
  adopt(): this {
    this.measure();
    this.quiet = false;
    return this;
  }

  delivery(): Delivery {
    const { requestedAt, endedAt = performance.now() } = this.#response;
    return { seconds: (endedAt - requestedAt) / 1000, wasCut: false };
  }
}

/** Takes over the `<video>` of a file that has turned out to be endless, with the connection that it has. */
export function openRadio(file: VideoPlayback, response: ResponseWatch): Promise<Playback> {
  file.quiet = true;
  return new EndlessPlayback(file.context, connect).open((context) => {
    const connection = new BrowserConnection(context, response).adopt();
    connection.requestPictureInPicture = file.requestPictureInPicture;
    return Promise.resolve(connection);
  });
}

/** Judges audio of no known length without a request, which a station would count as a second listener. */
export async function isRadio({ context, picture }: VideoPlayback, response: ResponseWatch): Promise<boolean> {
  if (isFinite(picture.duration)) await response.waitForEnd(LATE_END_MS);
  const hasArrived = response.endedAt !== undefined;
  // Chromium reads no further than the header of a file whose server answers ranges.
  const restsAtHeader = picture.readyState === picture.HAVE_ENOUGH_DATA && !picture.buffered.length;
  return !hasArrived && !restsAtHeader && !matchesHints(context.source, RECORDINGS);
}

async function connect(context: BackendContext): Promise<Connection> {
  try {
    return await new BrowserConnection(context, new ResponseWatch(context)).loadFile(context.source.url);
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
