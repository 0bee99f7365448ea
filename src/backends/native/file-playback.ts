import { completeDownload } from '../../io/download-progress.js';
import { matchesHints, type Hints } from '../../io/hints.js';
import type { BackendContext, Choices, Playback } from '../../player/backend.js';
import type { Frames, Previews } from '../../player/frames.js';
import { protectedFileError } from '../../util/errors.js';
import { once } from '../../util/once.js';
import { rangeUpTo } from '../../util/time-ranges.js';
import {
  changesStateErratically,
  hidesCutInMp3,
  isIgnoredRangeError,
  mayHaveGuessedLength,
  noticesAudioLate,
  playsAudio,
} from '../../video/quirks.js';

import { playbackOf, type VideoPlayback } from '../../video/video-playback.js';
import { Video } from '../../video/video.js';
import { unexplained, watchConnection } from './connection-watch.js';
import { showsHiddenFrames } from '../../probe/quirks.js';

const MP3: Hints = { types: ['audio/mpeg', 'audio/mpeg3', 'audio/mp3', 'audio/x-mp3'], extensions: ['mp3'] };
const MP4: Hints = { types: ['video/mp4', 'audio/mp4', 'application/mp4'], extensions: ['mp4'] };

/** Seeks in audio stop this far before the end. */
const END_SECONDS = 0.1;
/** A jump of more than twice this, at normal speed, is too far for two successive `timeupdate` events. */
const UPDATE_SECONDS = 0.3;
/** By then a 64 kbit/s radio stream is playing, and so is not probed with a second request. */
const SLOW_START_MS = 5000;

/** The last URL at which a seek failed because the server ignores `Range`. It outlives the reconnection. */
let rangelessUrl: string | undefined;

/** Loads the `Video` subclass that WebKitGTK needs. Undefined in other browsers. */
export function loadFileVideo(): Promise<typeof Video> | undefined {
  return changesStateErratically()
    ? import('./gstreamer-file.js').then(({ GStreamerFile }) => GStreamerFile)
    : undefined;
}

/** A file, at a URL or in memory, that the browser reads by itself. */
export class FilePlayback {
  readonly video: Video;
  readonly #context: BackendContext;
  /** The file in memory: given by the page, or held because its server ignores `Range` or wants headers. */
  #blob?: Blob;
  #holding?: Promise<void>;
  /** False once the file is in memory, or has turned out not to fit there. */
  #mayHold: boolean;
  /** The target of a seek that was clamped by `END_SECONDS`, which `currentTime` reports instead. */
  #promisedTime = 0;
  /** The last position before the element ended. In a truncated file, `currentTime` jumps to the stated duration. */
  #reached = Infinity;

  /** The first duration was `Infinity`. For a short file, Chromium finds the real one a moment later. */
  #beganEndless = false;

  /** Pass `element` to use the page's own. */
  constructor(context: BackendContext, element?: HTMLVideoElement, VideoClass = Video) {
    this.#context = context;
    this.#blob = context.source.blob;
    this.#mayHold = !this.#blob;
    const ended = async (): Promise<void> => {
      const mayBeCut = this.#hasJumped || (hidesCutInMp3() && matchesHints(context.source, MP3));
      // If the check's code cannot be loaded, end as a `<video>` would.
      if (mayBeCut) await import('./early-end.js').then((end) => end.failIfCutShort(context)).catch(() => undefined);
      this.#reached = Infinity;
      if (this.video.element.ended !== false) context.report.ended();
    };
    this.video = new VideoClass(context, {
      element,
      report: watchConnection(
        { ...context, report: { ...context.report, ended: () => void ended() } },
        () => this.video,
        () => !!this.#blob,
      ),
    });
  }

  /** Resolves when the first frame shows. */
  async load(): Promise<void> {
    const { source, signal, report } = this.#context;
    const { video } = this;
    const { element } = video;
    if (source.hasHeaders()) {
      this.#mayHold = false;
      this.#blob = await (await import('./hold.js')).downloadWithHeaders(this.#context);
    }
    const noteLength = (): void => {
      this.#beganEndless = element.duration === Infinity;
    };
    const noteIgnoredRange = (): void => {
      if (isIgnoredRangeError(element.error)) rangelessUrl = source.url;
    };
    element.addEventListener('durationchange', noteLength, { once: true, signal });
    // Capture, to run before the player's reconnection clears the error.
    element.addEventListener('error', noteIgnoredRange, { capture: true, signal });
    // With no licence, the browser would wait forever.
    element.addEventListener('encrypted', () => report.failed(protectedFileError()), { signal });
    if (!matchesHints(source, MP4) && !matchesHints(source, MP3)) this.#watchSlowStart();
    await video.load(this.#blob && !source.blob ? this.#blob : source.url).catch(this.#rethrow);
  }

  toPlayback(...own: Partial<VideoPlayback>[]): VideoPlayback {
    const { video } = this;
    const file = (): this => this;
    const choices: { audio?: Choices } = {};
    const loadTracks = once(async () => {
      choices.audio = await (await import('./file-tracks.js')).offerTracks(playback);
      this.#context.report.changed('choices');
    });
    const frames = async (): Promise<Frames> => {
      this.#context.file.preload();
      const { openFrames } = await import('./file-frames.js');
      if (this.#mustHold && !this.#isPagesOwn) await this.#hold();
      return openFrames(playback);
    };
    const previews = async (): Promise<Previews | undefined> =>
      (await import('./file-previews.js')).openPreviews(playback);
    const members: Partial<VideoPlayback> = {
      get currentTime() {
        return file().#hasJumped ? file().#reached : Math.max(video.currentTime, file().#promisedTime);
      },
      get seekable() {
        return file().#mustHold ? rangeUpTo(video.duration) : video.element.seekable;
      },
      get download() {
        return completeDownload(file().#blob);
      },
      seek: (time, overtaken) => this.#seek(time, overtaken).catch(this.#rethrow),
      observed: this.#observe(),
      choices,
      // Ignore a failure, as when offline: there are just no tracks to offer.
      loadTracks: async ({ ifCheap } = {}) => {
        if (!ifCheap || (isFinite(video.duration) && !this.#mustHold)) await Promise.allSettled([loadTracks()]);
      },
      ...(video.width && { frames, previews }),
    };
    const notePosition = (): void => {
      if (!video.element.ended) this.#reached = video.currentTime;
    };
    video.element.addEventListener('timeupdate', notePosition, { signal: this.#context.signal });
    const playback: VideoPlayback = playbackOf(video, members, ...own);
    // Text tracks that an earlier backend has left need a reader again.
    if (this.#context.state.tracks.size && !this.#context.file.probed) void playback.loadTracks?.();
    return playback;
  }

  get #hasJumped(): boolean {
    const { ended, currentTime, playbackRate } = this.video.element;
    return ended && currentTime - this.#reached > UPDATE_SECONDS * (1 + playbackRate);
  }

  get #isPagesOwn(): boolean {
    return this.video.element === this.#context.slotted?.element;
  }

  /** Whether the file has to be downloaded whole before a seek, because the server ignores `Range`. */
  get #mustHold(): boolean {
    const { seekable } = this.video.element;
    const canSeek = seekable.length > 0 && seekable.end(0) > 0 && this.#context.source.url !== rangelessUrl;
    return this.#mayHold && isFinite(this.video.duration) && !canSeek;
  }

  readonly #rethrow = (thrown: unknown): never => {
    throw this.#blob ? thrown : unexplained(thrown);
  };

  async #seek(time: number, overtaken?: AbortSignal): Promise<void> {
    const { video } = this;
    const isHolding = this.#holding && this.#mayHold;
    if (isHolding || (time > 0 && this.#mustHold)) await this.#hold();
    if (time > 0 && !video.width && !this.#isPagesOwn) {
      // If this code cannot be loaded, seek as an `<audio>` would.
      await (await import('./exact-seek.js').catch(() => undefined))?.leaveEstimateToOthers(this.#context);
    }
    // Chromium fails permanently when it seeks into the last milliseconds of an MP3.
    const safeTime = video.width ? time : Math.max(0, Math.min(time, video.duration - END_SECONDS));
    this.#promisedTime = safeTime < time ? time : 0;
    this.#reached = time;
    await video.seek(safeTime, overtaken);
  }

  #watchSlowStart(): void {
    const { video } = this;
    const check = async (): Promise<void> => (await import('./slow-start.js')).refuseTransportStream(video);
    const timer = setTimeout(() => video.isReady || void Promise.allSettled([check()]), SLOW_START_MS);
    this.#context.signal.addEventListener('abort', () => clearTimeout(timer));
  }

  /** What the `<video>` shows of the file. Unless that is in doubt, the header need not be probed. */
  #observe(): Playback['observed'] {
    const { element, width, duration } = this.video;
    const { source } = this.#context;
    const mayLackLength = this.#beganEndless || (mayHaveGuessedLength(element) && !matchesHints(source, MP4));
    const hasAudio = playsAudio(element);
    const hasLength = isFinite(duration);
    const isWhole = width ? hasAudio && hasLength && !mayLackLength : matchesHints(source, MP3);
    return {
      hasVideo: width > 0,
      hasAudio,
      hasLength,
      mayHaveLateAudio: noticesAudioLate(element),
      // Firefox needs the edit list checked, but not where the server ignores `Range`: that might cost a second download.
      isInDoubt: !isWhole || (showsHiddenFrames() && width > 0 && !this.#mustHold),
    };
  }

  #hold(): Promise<void> {
    // We must not change the `src` of the page's element, so fail and let the `native` backend play a copy.
    if (this.#isPagesOwn) return Promise.reject(new Error('The server ignores Range requests.'));
    this.#holding ??= import('./hold.js').then(async ({ hold }) => {
      this.#blob = await hold(this.video);
      this.#mayHold = false;
    });
    return this.#holding;
  }
}
