import { completeDownload } from '../../io/download.js';
import { matchesHints, type Hints } from '../../io/hints.js';
import type { Playback } from '../../player/backend.js';
import { messageOf, protectedFileError } from '../../util/errors.js';
import { once } from '../../util/once.js';
import { rangeUpTo } from '../../util/time-ranges.js';
import { guessesWebmLength, isIgnoredRangeError, playsAudio } from '../../video/quirks.js';
import { VideoPlayback } from '../../video/video-playback.js';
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
export class FilePlayback extends VideoPlayback {
  /** The file in memory: given by the page, or held because its server ignores `Range` or wants headers. */
  #blob = this.context.source.blob;
  #holding?: Promise<void>;
  /** False once the file is in memory, or has turned out not to fit there. */
  #mayHold = !this.#blob;
  /** The target of a seek that had to stop short of it. */
  #promisedTime = 0;
  /** The browser knew no length at first. Chromium finds that of a short file a moment later. */
  #beganEndless = false;

  override get currentTime(): number {
    return Math.max(super.currentTime, this.#promisedTime);
  }

  get download(): Playback['download'] {
    return completeDownload(this.#blob);
  }

  override get seekable(): TimeRanges {
    return this.#mustHold ? rangeUpTo(this.duration) : super.seekable;
  }

  /** Whether the file has to be downloaded before it can be sought in. */
  get #mustHold(): boolean {
    const { seekable } = this.picture;
    const canSeek = seekable.length > 0 && seekable.end(0) > 0 && this.context.source.url !== rangelessUrl;
    return this.#mayHold && isFinite(this.duration) && !canSeek;
  }

  async open(): Promise<Playback> {
    if (this.context.source.hasHeaders()) this.#blob = await this.#downloadWithHeaders();
    const response = new ResponseWatch(this.context);
    this.#watchSlowStart(response.requestedAt);
    this.#watchFirstLength();
    this.#refuseProtected();
    await this.whileLoading(this.#load());
    if (this.#mayBeRadio()) {
      // Offline, it plays as it would in an `<audio>`.
      const radio = await import('./radio.js').catch(() => undefined);
      if (radio && (await radio.isRadio(this, response))) return radio.openRadio(this, response);
    }
    response.stop();
    return this.examine();
  }

  /** Waits for the first frame, unless the header shows sooner that the browser lacks the audio. */
  protected async whileLoading(loading: Promise<unknown>): Promise<void> {
    await Promise.all([loading, this.#mayHaveOtherTracks() && this.#checkEarly()]);
  }

  /** Makes sure that the browser plays all of the file, and offers what else is in it. */
  protected async examine(): Promise<this> {
    if (this.#isPlainlyWhole() && !this.#mayHaveOtherTracks()) this.#offerTracksWhenAsked();
    else await this.#checkWhole();
    if (this.width) this.#offerPictures();
    return this;
  }

  override async seek(time: number): Promise<void> {
    // Seeks that wait here go on in their order, so the last one still wins.
    const isHolding = this.#holding && this.#mayHold;
    if (isHolding || (time > 0 && this.#mustHold)) await this.hold();
    // Chromium fails for good when it seeks into the last milliseconds of an MP3.
    const safeTime = this.width ? time : Math.max(0, Math.min(time, this.duration - END_SECONDS));
    this.#promisedTime = safeTime < time ? time : 0;
    await super.seek(safeTime);
  }

  /** A `<video>` cannot send headers, so any backend that streams the file goes first. */
  async #downloadWithHeaders(): Promise<Blob> {
    this.context.partial();
    this.#mayHold = false;
    return (await import('./hold.js')).downloadWithHeaders(this.context);
  }

  #load(): Promise<this> {
    const { picture } = this;
    const { source, signal } = this.context;
    const noteIgnoredRange = (): void => {
      if (isIgnoredRangeError(picture.error)) rangelessUrl = source.url;
    };
    // Capturing comes before the player's reconnection, which clears the error.
    picture.addEventListener('error', noteIgnoredRange, { capture: true, signal });
    return this.#blob && !source.blob ? this.loadCopy(this.#blob) : this.loadFile(source.url);
  }

  /** With no licence the browser would wait without end. */
  #refuseProtected(): void {
    const { report, signal } = this.context;
    this.picture.addEventListener('encrypted', () => report.failed(protectedFileError()), { signal });
  }

  #watchFirstLength(): void {
    const { picture } = this;
    const note = (): void => {
      this.#beganEndless = picture.duration === Infinity;
    };
    picture.addEventListener('durationchange', note, { once: true, signal: this.context.signal });
  }

  /** Chromium reads much of a transport stream before it refuses it, which takes minutes at the pace of a broadcast. */
  #watchSlowStart(requestedAt: number): void {
    const { source, signal } = this.context;
    if (matchesHints(source, MP4) || matchesHints(source, MP3)) return;
    const check = (): void => {
      if (performance.now() - requestedAt < SLOW_START_MS) return;
      this.picture.removeEventListener('progress', check);
      if (this.picture.readyState) return;
      import('./slow-start.js')
        .then(({ giveWayToRemux }) => giveWayToRemux(this))
        .catch(() => {
          // The browser keeps its turn.
        });
    };
    this.picture.addEventListener('progress', check, { signal });
  }

  /** Where the length is a guess, a file that has arrived whole has enough data, and a broadcast has not. */
  #mayBeRadio(): boolean {
    const { picture } = this;
    const isGrowing = this.#mayHaveGuessedLength() && picture.readyState < picture.HAVE_ENOUGH_DATA;
    return !this.width && !this.#blob && (this.duration === Infinity || isGrowing);
  }

  /** Whether the browser is seen to play all of the file, so that its header need not be read. */
  #isPlainlyWhole(): boolean {
    if (!this.width) return matchesHints(this.context.source, MP3);
    const statesLength = isFinite(this.duration) && !this.#beganEndless && !this.#mayHaveGuessedLength();
    return statesLength && !!playsAudio(this.picture);
  }

  #mayHaveGuessedLength(): boolean {
    if (!guessesWebmLength() || matchesHints(this.context.source, MP4)) return false;
    const { buffered } = this;
    return buffered.length > 0 && buffered.end(0) > this.duration - END_SECONDS;
  }

  async #checkEarly(): Promise<void> {
    // The later check tells if the code does not come.
    const checker = await import('./check-whole.js').catch(() => undefined);
    await checker?.checkEarly(this, this.#blob);
  }

  async #checkWhole(): Promise<void> {
    const checker = await import('./check-whole.js').catch((error: unknown) => {
      // Offline, what the browser plays is all there is to be had.
      this.context.report.warn('not-readable', messageOf(error));
    });
    await checker?.checkWhole(this, this.#blob);
  }

  #mayHaveOtherTracks(): boolean {
    const { source, history } = this.context;
    return matchesHints(source, MATROSKA) || !!history.audioChoice;
  }

  /** Most files have one track of each kind, so the header is read only when the menu or the page asks. */
  #offerTracksWhenAsked(): void {
    const offer = once(async () => (await import('./check-whole.js')).offerTracks(this, this.#blob));
    this.choices = {
      get audio(): undefined {
        // Offline, there is nothing more to offer.
        return void offer().catch(() => undefined);
      },
    };
  }

  #offerPictures(): void {
    this.offerFrames(async () => {
      const { openFrames } = await import('./file-frames.js');
      if (this.#mustHold && this.ownsVideo) await this.hold();
      return openFrames(this, this.#blob);
    });
    this.previews = once(async () => (await import('./file-frames.js')).openPreviews(this, this.#blob));
  }

  protected hold(): Promise<void> {
    this.#holding ??= import('./hold.js').then(async ({ hold }) => {
      this.#blob = await hold(this);
      this.#mayHold = false;
    });
    return this.#holding;
  }
}
