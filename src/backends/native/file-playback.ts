import { completeDownload } from '../../io/download.js';
import { matchesHints, type Hints } from '../../io/hints.js';
import type { BackendContext, Choices, Playback } from '../../player/backend.js';
import type { Frames } from '../../player/frames.js';
import { messageOf, protectedFileError } from '../../util/errors.js';
import { once } from '../../util/once.js';
import { rangeUpTo } from '../../util/time-ranges.js';
import { guessesWebmLength, isIgnoredRangeError, playsAudio } from '../../video/quirks.js';
import { playbackOf, type VideoPlayback } from '../../video/video-playback.js';
import { Video } from '../../video/video.js';
import { ResponseWatch } from './response-watch.js';

const MP3: Hints = { types: ['audio/mpeg', 'audio/mpeg3', 'audio/mp3', 'audio/x-mp3'], extensions: ['mp3'] };
const MP4: Hints = { types: ['video/mp4', 'audio/mp4', 'application/mp4'], extensions: ['mp4'] };
const MATROSKA: Hints = { types: ['video/matroska', 'video/x-matroska'], extensions: ['mkv'] };
/** What is this near to the end counts as the end. */
const END_SECONDS = 0.1;
/** By then a station of 64 kbit/s has sent enough to be played, and so is spared a second request. */
const SLOW_START_MS = 5000;

/** The last URL at which a seek failed because the server ignores `Range`. It outlives the reconnection. */
let rangelessUrl: string | undefined;

/** A file, at a URL or in memory, that the browser reads by itself. */
export class FilePlayback {
  readonly video: Video;
  readonly #choices: { audio?: Choices } = {};
  /** The file in memory: given by the page, or held because its server ignores `Range` or wants headers. */
  #blob?: Blob;
  #holding?: Promise<void>;
  /** False once the file is in memory, or has turned out not to fit there. */
  #mayHold: boolean;
  /** The target of a seek that had to stop short of it. */
  #promisedTime = 0;
  /** The browser knew no length at first. Chromium finds that of a short file a moment later. */
  #beganEndless = false;

  constructor(context: BackendContext, element?: HTMLVideoElement) {
    this.video = new Video(context, { element });
    this.#blob = context.source.blob;
    this.#mayHold = !this.#blob;
  }

  get #isPagesOwn(): boolean {
    return this.video.element === this.video.context.slotted?.element;
  }

  /** Whether the file has to be downloaded before it can be sought in. */
  get #mustHold(): boolean {
    const { seekable } = this.video.element;
    const canSeek = seekable.length > 0 && seekable.end(0) > 0 && this.video.context.source.url !== rangelessUrl;
    return this.#mayHold && isFinite(this.video.duration) && !canSeek;
  }

  async open(): Promise<Playback> {
    if (this.video.context.source.hasHeaders()) this.#blob = await this.#downloadWithHeaders();
    const response = new ResponseWatch(this.video.context);
    this.#watchSlowStart(response.requestedAt);
    this.#watchFirstLength();
    this.#refuseProtected();
    await this.whileLoading(this.#load());
    if (this.#mayBeRadio()) {
      // Offline, it plays as it would in an `<audio>`.
      const radio = await import('./radio.js').catch(() => undefined);
      if (radio && (await radio.isRadio(this.video, response))) return radio.openRadio(this.video, response);
    }
    response.stop();
    return this.examine();
  }

  /** Waits for the first frame, unless the header shows sooner that the browser lacks the audio. */
  async whileLoading(loading: Promise<unknown>): Promise<void> {
    await Promise.all([loading, this.#mayHaveOtherTracks() && this.#checkEarly()]);
  }

  /** Makes sure that the browser plays all of the file, and offers what else is in it. */
  async examine(own: Partial<VideoPlayback> = {}): Promise<VideoPlayback> {
    const playback = this.toPlayback(own);
    if (this.#isPlainlyWhole() && !this.#mayHaveOtherTracks()) this.#offerTracksWhenAsked(playback);
    else await this.#checkWhole(playback);
    return playback;
  }

  toPlayback(own: Partial<VideoPlayback>): VideoPlayback {
    const { video } = this;
    const file = (): this => this;
    const frames = async (): Promise<Frames> => {
      const { openFrames } = await import('./file-frames.js');
      if (this.#mustHold && !this.#isPagesOwn) await this.#hold();
      return openFrames(playback, this.#blob);
    };
    const members: Partial<VideoPlayback> = {
      get currentTime() {
        return Math.max(video.currentTime, file().#promisedTime);
      },
      get seekable() {
        return file().#mustHold ? rangeUpTo(video.duration) : video.element.seekable;
      },
      get download() {
        return completeDownload(file().#blob);
      },
      choices: this.#choices,
      seek: (time, overtaken) => this.#seek(time, overtaken),
      ...(video.width && {
        frames,
        previews: async () => (await import('./file-frames.js')).openPreviews(playback, this.#blob),
      }),
    };
    const playback: VideoPlayback = playbackOf(video, members, own);
    return playback;
  }

  async #seek(time: number, overtaken?: AbortSignal): Promise<void> {
    // Seeks that wait here go on in their order, so the last one still wins.
    const isHolding = this.#holding && this.#mayHold;
    if (isHolding || (time > 0 && this.#mustHold)) await this.#hold();
    // Chromium fails for good when it seeks into the last milliseconds of an MP3.
    const safeTime = this.video.width ? time : Math.max(0, Math.min(time, this.video.duration - END_SECONDS));
    this.#promisedTime = safeTime < time ? time : 0;
    await this.video.seek(safeTime, overtaken);
  }

  /** A `<video>` cannot send headers, so any backend that streams the file goes first. */
  async #downloadWithHeaders(): Promise<Blob> {
    this.video.context.partial();
    this.#mayHold = false;
    return (await import('./hold.js')).downloadWithHeaders(this.video.context);
  }

  #load(): Promise<void> {
    const { element: picture } = this.video;
    const { source, signal } = this.video.context;
    const noteIgnoredRange = (): void => {
      if (isIgnoredRangeError(picture.error)) rangelessUrl = source.url;
    };
    // Capturing comes before the player's reconnection, which clears the error.
    picture.addEventListener('error', noteIgnoredRange, { capture: true, signal });
    return this.video.load(this.#blob && !source.blob ? this.#blob : source.url);
  }

  /** With no licence the browser would wait without end. */
  #refuseProtected(): void {
    const { report, signal } = this.video.context;
    this.video.element.addEventListener('encrypted', () => report.failed(protectedFileError()), { signal });
  }

  #watchFirstLength(): void {
    const { element: picture } = this.video;
    const note = (): void => {
      this.#beganEndless = picture.duration === Infinity;
    };
    picture.addEventListener('durationchange', note, { once: true, signal: this.video.context.signal });
  }

  /** Chromium reads much of a transport stream before it refuses it, which takes minutes at the pace of a broadcast. */
  #watchSlowStart(requestedAt: number): void {
    const { source, signal } = this.video.context;
    if (matchesHints(source, MP4) || matchesHints(source, MP3)) return;
    const check = (): void => {
      if (performance.now() - requestedAt < SLOW_START_MS) return;
      this.video.element.removeEventListener('progress', check);
      if (this.video.element.readyState) return;
      import('./slow-start.js')
        .then(({ giveWayToRemux }) => giveWayToRemux(this.video))
        .catch(() => {
          // The browser keeps its turn.
        });
    };
    this.video.element.addEventListener('progress', check, { signal });
  }

  /** Where the length is a guess, a file that has arrived whole has enough data, and a broadcast has not. */
  #mayBeRadio(): boolean {
    const { element: picture } = this.video;
    const isGrowing = this.#mayHaveGuessedLength() && picture.readyState < picture.HAVE_ENOUGH_DATA;
    return !this.video.width && !this.#blob && (this.video.duration === Infinity || isGrowing);
  }

  /** Whether the browser is seen to play all of the file, so that its header need not be read. */
  #isPlainlyWhole(): boolean {
    if (!this.video.width) return matchesHints(this.video.context.source, MP3);
    const statesLength = isFinite(this.video.duration) && !this.#beganEndless && !this.#mayHaveGuessedLength();
    return statesLength && !!playsAudio(this.video.element);
  }

  #mayHaveGuessedLength(): boolean {
    if (!guessesWebmLength() || matchesHints(this.video.context.source, MP4)) return false;
    const { buffered } = this.video.element;
    return buffered.length > 0 && buffered.end(0) > this.video.duration - END_SECONDS;
  }

  async #checkEarly(): Promise<void> {
    // The later check tells if the code does not come.
    const checker = await import('./check-whole.js').catch(() => undefined);
    await checker?.checkEarly(this.video, this.#blob);
  }

  async #checkWhole(playback: VideoPlayback): Promise<void> {
    const checker = await import('./check-whole.js').catch((error: unknown) => {
      // Offline, what the browser plays is all there is to be had.
      this.video.context.report.warn('not-readable', messageOf(error));
    });
    this.#choices.audio = await checker?.checkWhole(this.video, this.#blob, playback);
  }

  #mayHaveOtherTracks(): boolean {
    const { source, state } = this.video.context;
    return matchesHints(source, MATROSKA) || !!state.choices.audio;
  }

  /** Most files have one track of each kind, so the header is read only when the menu or the page asks. */
  #offerTracksWhenAsked(playback: VideoPlayback): void {
    let audio: Choices | undefined;
    const offer = once(async () => {
      audio = await (await import('./check-whole.js')).offerTracks(this.video, this.#blob, playback);
      this.video.context.report.changed('choices');
    });
    Object.defineProperty(this.#choices, 'audio', { get: () => (offer().catch(() => undefined), audio) });
  }

  #hold(): Promise<void> {
    // The page's element keeps its URL, so a copy of the file is for the `native` backend to play.
    if (this.#isPagesOwn) return Promise.reject(new Error('The server ignores Range requests.'));
    this.#holding ??= import('./hold.js').then(async ({ hold }) => {
      this.#blob = await hold(this.video);
      this.#mayHold = false;
    });
    return this.#holding;
  }
}
