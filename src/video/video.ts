import type { BackendContext, Reporter } from '../player/backend.js';
import { unlessAborted } from '../util/abort.js';
import { delay } from '../util/delay.js';
import { onNextFrame } from '../util/dom.js';
import { takeOwnVideo } from './own-video.js';
import { endsSeekBeforeFrame, hangsAfterExplicitLoad } from './quirks.js';
import { videoError } from './video-error.js';
import { reportWaiting } from './video-waiting.js';

/** How long to wait for a frame to show after the element has loaded, and after it has sought. */
const FIRST_FRAME_TIMEOUT_MS = 1000;
const SOUGHT_FRAME_TIMEOUT_MS = 200;
/** At 20 fps or more, a frame begins less than this before any time in it. */
const FRAME_SECONDS = 0.05;
const LATE_FRAME_TIMEOUT_MS = 2000;
const LATE_FRAME_POLL_MS = 10;
const IDLE_TIMEOUT_MS = 3000;
/** A seek that takes longer than this waits for the network or the decoder, and can safely be overtaken. */
const EARLIER_SEEK_TIMEOUT_MS = 500;
/** For a custom element with no `ended` property, a pause this near to the duration counts as the end. */
const END_SECONDS = 0.5;
/** Browsers and muxers round timestamps, so a seek to the very start of a frame could show the one before. */
const SEEK_BIAS_SECONDS = 0.00005;

export interface VideoOptions {
  /** The page's own element, in place of the player's. */
  readonly element?: HTMLVideoElement;
  /** The element's time at which the media begins. */
  readonly offset?: number;
  /** Gets these reports in place of the player. */
  readonly report?: Partial<Reporter>;
}

/** Drives a `<video>` for one backend, and reports what it does. The backend sets the source and awaits `ready()`. */
export class Video {
  readonly element: HTMLVideoElement;
  readonly context: BackendContext;
  /** The element's time at which the media begins. */
  offset: number;
  // Cached, because the element resets these while its source is swapped.
  duration = NaN;
  width = 0;
  height = 0;
  /** False while the backend sets the element up. Its events are not reported until then. */
  isReady = false;
  isToldToPlay = false;
  /** As the player has set it. The element itself is also muted while it plays up to a frame. */
  isMuted = false;
  /** The timestamp that the browser gave for the first frame. */
  firstFrame?: number;
  /** The position after the last seek, and the `mediaTime` of its frame less the offset. */
  landed?: { readonly time: number; readonly frame?: number };
  /** The target of our own pending seek. A seek to anywhere else came from outside. */
  sentTo?: number;
  #sentAt = 0;
  /** The target of the last seek, until its frame has shown. */
  #unlanded = NaN;
  #lastTime = 0;
  readonly #report: Reporter;

  constructor(context: BackendContext, { element = takeOwnVideo(context), offset = 0, report }: VideoOptions = {}) {
    this.context = context;
    this.element = element;
    this.offset = offset;
    this.#report = { ...context.report, ...report };
    this.#reportChanges();
    reportWaiting(element, this.#report, (types, handle) => this.#on(types, handle));
    this.#reportTransport();
    this.#reportOutsideChanges();
  }

  get currentTime(): number {
    const { readyState, error, ended, currentTime } = this.element;
    // Keep the last time if the element was reset to 0, or if Firefox jumped to the end of its data after an error.
    const isLost = this.isReady && (readyState === HTMLMediaElement.HAVE_NOTHING || (error && ended));
    const time = currentTime - this.offset;
    return isLost || Math.abs(time - this.#lastTime) < 2 * SEEK_BIAS_SECONDS ? this.#lastTime : time;
  }

  /** Takes the `mediaTime` of a frame callback. */
  timeOfFrame(mediaTime: number): number {
    return mediaTime - this.offset;
  }

  /** For a stream, whose start is known only from its first segment. */
  beginAt(offset: number): void {
    this.offset = offset;
  }

  /** Gives the element a file, and resolves when its first frame shows. */
  load(file: string | Blob): Promise<void> {
    const { signal } = this.context;
    signal.throwIfAborted();
    const url = typeof file === 'string' ? file : URL.createObjectURL(file);
    if (url !== file) signal.addEventListener('abort', () => URL.revokeObjectURL(url));
    this.suspendReports();
    this.element.src = url;
    // Without this call, Safari stops at the metadata, with no frame and no list of tracks.
    if (!hangsAfterExplicitLoad()) this.element.load();
    return this.ready();
  }

  /** Resolves when the first frame shows. */
  async ready(): Promise<void> {
    const { element } = this;
    if (element.readyState < HTMLMediaElement.HAVE_CURRENT_DATA) {
      const shown = this.watchForFrame();
      if (!element.readyState) await this.next('loadedmetadata');
      // A phone may fetch no frame before the first play, so an idle element is not waited for without end.
      const idle = setInterval(() => {
        if (element.networkState === element.NETWORK_IDLE) element.dispatchEvent(new Event('loadeddata'));
      }, IDLE_TIMEOUT_MS);
      await this.next('loadeddata').finally(() => clearInterval(idle));
      this.#measure();
      this.firstFrame = await shown(FIRST_FRAME_TIMEOUT_MS);
    }
    this.beginReports();
  }

  beginReports(): void {
    this.#measure();
    this.isReady = true;
  }

  suspendReports(): void {
    this.isReady = false;
  }

  play(): void | Promise<void> {
    this.isToldToPlay = true;
    const started = this.element.play();
    // If playback is allowed, `paused` is false at once, and events report all that the promise would.
    if (this.element.paused) return started;
    started.catch(() => {
      // A pause, a new load or an error came first.
    });
  }

  pause(): void {
    this.isToldToPlay = false;
    this.element.pause();
  }

  /** Resolves when the frame shows, or as soon as `overtaken` aborts. */
  async seek(time: number, overtaken = this.context.signal, mayOverlap = false): Promise<void> {
    const { element } = this;
    // Chromium can stay in `seeking` forever if an overlapping seek returns to the target of the one under way.
    if (element.seeking && !mayOverlap) {
      const timeout = delay(this.#sentAt + EARLIER_SEEK_TIMEOUT_MS - performance.now());
      await unlessAborted(overtaken, Promise.race([this.next('seeked'), timeout]));
    }
    if (overtaken.aborted) return;
    this.sendTo(time);
    await unlessAborted(overtaken, this.#land(time, overtaken));
  }

  /** Sets the position, and does not wait for it. */
  sendTo(time: number): void {
    this.element.currentTime = time + this.offset + (time && SEEK_BIAS_SECONDS);
    this.#lastTime = time;
    this.sentTo = this.currentTime;
    this.#sentAt = performance.now();
  }

  setVolume(volume: number, muted: boolean): void {
    this.element.volume = volume;
    this.element.muted = muted;
    this.isMuted = muted;
  }

  setRate(rate: number): void {
    this.element.defaultPlaybackRate = rate;
    this.element.playbackRate = rate;
  }

  /** Rejects if the element fails or the load ends first. */
  next(type: keyof HTMLVideoElementEventMap): Promise<void> {
    const done = new AbortController();
    const options = { signal: done.signal };
    return new Promise<void>((resolve, reject) => {
      const { signal } = this.context;
      signal.throwIfAborted();
      signal.addEventListener('abort', () => reject(signal.reason as Error), options);
      this.element.addEventListener('error', () => reject(videoError(this.element.error)), options);
      this.element.addEventListener(type, () => resolve(), options);
    }).finally(() => done.abort());
  }

  /**
   * Chromium fires `loadeddata` and `seeked` before the frame is on screen. The returned function waits for the frame
   * and gives its timestamp. It times out, as no frame comes on a hidden page or if the frame is unchanged.
   */
  watchForFrame(isStale?: (frame: number) => boolean): (timeout: number) => Promise<number | undefined> {
    // `<audio>` and some custom media elements have no frame callbacks.
    if (!this.element.requestVideoFrameCallback) return () => Promise.resolve(undefined);
    const done = new AbortController();
    this.context.signal.addEventListener('abort', () => done.abort(), { signal: done.signal });
    const shown = new Promise<number>((resolve) => {
      const note = ({ mediaTime }: VideoFrameCallbackMetadata): void => {
        const frame = this.timeOfFrame(mediaTime);
        if (isStale?.(frame)) onNextFrame(this.element, done.signal, note);
        else resolve(frame);
      };
      onNextFrame(this.element, done.signal, note);
    });
    return (timeout) =>
      new Promise<number | undefined>((resolve) => {
        if (!this.width || this.element.ownerDocument.hidden) resolve(undefined);
        else setTimeout(resolve, timeout);
        void shown.then(resolve);
      }).finally(() => done.abort());
  }

  async #land(time: number, overtaken: AbortSignal): Promise<void> {
    const { element } = this;
    const earlier = this.#unlanded;
    this.#unlanded = time;
    // Chromium may announce the frame of an overtaken seek during this one.
    const shown = this.watchForFrame((frame) => Math.abs(frame - earlier) + FRAME_SECONDS < Math.abs(frame - time));
    while (element.seeking) await this.next('seeked');
    const frame = await shown(SOUGHT_FRAME_TIMEOUT_MS);
    const deadline = performance.now() + LATE_FRAME_TIMEOUT_MS;
    const lacksFrame = (): boolean => element.readyState === HTMLMediaElement.HAVE_METADATA && !element.seeking;
    while (endsSeekBeforeFrame() && this.width && lacksFrame() && performance.now() < deadline) {
      await delay(LATE_FRAME_POLL_MS);
    }
    if (overtaken.aborted) return;
    this.#unlanded = NaN;
    this.landed = { time: this.currentTime, frame };
  }

  #measure(changed?: 'duration' | 'size'): void {
    const { element, context } = this;
    this.duration = element.duration - this.offset;
    this.width = element.videoWidth;
    this.height = element.videoHeight;
    // Without `playsInline`, an iPhone would open its fullscreen player even for audio alone.
    if (element !== context.slotted?.element) element.playsInline = context.playsInline || !this.width;
    if (changed) this.#report.changed(changed);
  }

  /** Listens while `isReady`. Events arrive a task late, so handlers read the element's current state. */
  #on(types: readonly (keyof HTMLVideoElementEventMap)[], handle: () => void): void {
    const listener = (): void => {
      if (this.isReady) handle();
    };
    for (const type of types) this.element.addEventListener(type, listener, { signal: this.context.signal });
  }

  #reportChanges(): void {
    const { element } = this;
    this.#on(['timeupdate'], () => {
      this.#lastTime = this.currentTime;
      if (!element.paused && !element.seeking) this.#report.changed('time');
    });
    this.#on(['durationchange'], () => this.#measure('duration'));
    this.#on(['resize'], () => this.#measure('size'));
    // Also before it is ready: data that arrives keeps a slow load from counting as a stall.
    element.addEventListener('progress', () => this.#report.changed('buffered'), { signal: this.context.signal });
  }

  #reportTransport(): void {
    const { element } = this;
    const report = this.#report;
    const hasEnded = (): boolean => element.ended ?? element.duration - element.currentTime < END_SECONDS;
    this.#on(['play', 'pause'], () => {
      // Chromium pauses an element that has failed.
      if (!hasEnded() && !element.error) report.toggled(!element.paused);
    });
    this.#on(['ended'], () => {
      if (hasEnded()) report.ended();
    });
    this.#on(['error'], () => report.failed(videoError(element.error)));
  }

  /** Native fullscreen and picture-in-picture have their own controls, which change the element directly. */
  #reportOutsideChanges(): void {
    const { element } = this;
    const report = this.#report;
    this.#on(['volumechange'], () => report.adjusted({ volume: element.volume, muted: element.muted }));
    this.#on(['ratechange'], () => {
      if (!this.context.source.stream) report.adjusted({ rate: element.playbackRate });
    });
    this.#on(['seeking'], () => {
      // On a busy page a seek may be over before its event comes, and the position has then moved on from our target.
      const wasOurs = !element.seeking && this.sentTo !== undefined;
      if (!wasOurs && this.currentTime !== this.sentTo) report.moved(this.currentTime);
    });
    this.#on(['seeked'], () => {
      if (!element.seeking) this.sentTo = undefined;
    });
  }
}
