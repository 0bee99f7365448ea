import type { BackendContext, Playback } from '../player/backend.js';
import type { Frames } from '../player/frames.js';
import type { MediaCtrlError } from '../util/errors.js';
import { once } from '../util/once.js';
import { takeOwnVideo } from './own-video.js';
import { endsSeekBeforeFrame, hangsAfterExplicitLoad } from './quirks.js';
import { videoError } from './video-error.js';
import { reportWaiting } from './video-waiting.js';

/** How long to wait for a frame to show after the element has loaded, and after it has sought. */
const FIRST_FRAME_TIMEOUT_MS = 1000;
export const SOUGHT_FRAME_TIMEOUT_MS = 200;
const LATE_FRAME_TIMEOUT_MS = 2000;
const LATE_FRAME_POLL_MS = 10;
const IDLE_TIMEOUT_MS = 3000;

/** Playback in a `<video>`, for every backend that can feed one. The backend sets the source and awaits `ready()`. */
export class VideoPlayback implements Playback {
  readonly picture: HTMLVideoElement;
  readonly context: BackendContext;
  duration = NaN;
  width = 0;
  height = 0;
  step?: Playback['step'];
  frames?: Playback['frames'];
  previews?: Playback['previews'];
  overlay?: Playback['overlay'];
  painted?: Playback['painted'];
  choices?: Playback['choices'];
  requestPictureInPicture?: Playback['requestPictureInPicture'];
  /** While set, the backend is at work on the element, and what the element says is not news. */
  quiet = true;
  /** As the player has set it. The element itself is also muted while it plays up to a frame. */
  isMuted = false;
  /** The timestamp that the browser gave for the first frame. */
  firstFrame?: number;
  /** Where the last seek ended, and the timestamp that the browser gave for its frame. */
  landed?: { time: number; frame?: number };
  /** Where the backend itself last sent the element. A seek to anywhere else comes from outside. */
  #sentTo?: number;

  /** `video` is the player's own, unless the page has brought one. */
  constructor(context: BackendContext, video = takeOwnVideo(context)) {
    this.context = context;
    this.picture = video;
    this.#reportChanges();
    reportWaiting(video, context.report, (types, handle) => this.#on(types, handle));
    this.#reportTransport();
    this.#reportOutsideChanges();
  }

  get currentTime(): number {
    return this.picture.currentTime;
  }

  get buffered(): TimeRanges {
    return this.picture.buffered;
  }

  get seekable(): TimeRanges {
    return this.picture.seekable;
  }

  get pixels(): Playback['pixels'] {
    return this.picture.mediaKeys ? null : this.picture;
  }

  protected get ownsVideo(): boolean {
    return this.picture !== this.context.slotted?.element;
  }

  protected get hasEnded(): boolean {
    return this.picture.ended;
  }

  /** Gives the element a file, and resolves when its first frame shows. */
  loadFile(url: string): Promise<this> {
    this.picture.src = url;
    // Without this call, Safari stops at the metadata, with no frame and no list of tracks.
    if (!hangsAfterExplicitLoad()) this.picture.load();
    return this.ready();
  }

  /** The same for a copy in memory. */
  loadCopy(blob: Blob): Promise<this> {
    const { signal } = this.context;
    signal.throwIfAborted();
    const url = URL.createObjectURL(blob);
    signal.addEventListener('abort', () => URL.revokeObjectURL(url));
    return this.loadFile(url);
  }

  /** Resolves when the first frame shows. */
  async ready(): Promise<this> {
    const video = this.picture;
    if (video.readyState >= HTMLMediaElement.HAVE_CURRENT_DATA) return this.begin();
    const shown = this.watchForFrame();
    if (!video.readyState) await this.next('loadedmetadata');
    // A phone may fetch no frame before the first play, so an idle element is not waited for without end.
    const idle = setInterval(() => {
      if (video.networkState === video.NETWORK_IDLE) video.dispatchEvent(new Event('loadeddata'));
    }, IDLE_TIMEOUT_MS);
    await this.next('loadeddata').finally(() => clearInterval(idle));
    this.measure();
    this.firstFrame = await shown(FIRST_FRAME_TIMEOUT_MS);
    return this.begin();
  }

  /** From here on, what the element says is reported. */
  protected begin(): this {
    const video = this.picture;
    this.measure();
    if (this.width && document.pictureInPictureEnabled && 'requestPictureInPicture' in video) {
      this.requestPictureInPicture = (): Promise<PictureInPictureWindow> => video.requestPictureInPicture();
    }
    this.quiet = false;
    return this;
  }

  play(): void | Promise<void> {
    const started = this.picture.play();
    // An element that may play unpauses at once. The promise then only repeats what events tell.
    if (this.picture.paused) return started;
    started.catch(() => {
      // A pause, a new load or an error came first.
    });
  }

  pause(): void {
    this.picture.pause();
  }

  async seek(time: number): Promise<void> {
    const video = this.picture;
    this.sendTo(time);
    const shown = this.watchForFrame();
    while (video.seeking) await this.next('seeked');
    const frame = await shown(SOUGHT_FRAME_TIMEOUT_MS);
    if (endsSeekBeforeFrame() && this.width) await this.#untilFrameIsReadable();
    this.landed = { time: video.currentTime, frame };
  }

  async #untilFrameIsReadable(): Promise<void> {
    const video = this.picture;
    const deadline = performance.now() + LATE_FRAME_TIMEOUT_MS;
    while (video.readyState === HTMLMediaElement.HAVE_METADATA && !video.seeking && performance.now() < deadline) {
      await new Promise((resolve) => setTimeout(resolve, LATE_FRAME_POLL_MS));
    }
  }

  /** Sets the position, and does not wait for it. */
  sendTo(time: number): void {
    this.picture.currentTime = time;
    this.#sentTo = this.picture.currentTime;
  }

  setVolume(volume: number, muted: boolean): void {
    this.picture.volume = volume;
    this.picture.muted = muted;
    this.isMuted = muted;
  }

  setRate?(rate: number): void {
    this.picture.defaultPlaybackRate = rate;
    this.picture.playbackRate = rate;
  }

  drawn?(): Promise<void>;

  /** Offers steps and frame numbers. `open` is called at their first use. */
  offerFrames(open: () => Promise<Frames>): void {
    const frames = once(open);
    this.frames = frames;
    this.step = async (count, signal): Promise<boolean> => (await frames()).step(count, signal);
  }

  /** Rejects if the element fails or the load ends first. */
  protected next(type: keyof HTMLVideoElementEventMap): Promise<void> {
    const done = new AbortController();
    const options = { signal: done.signal };
    return new Promise<void>((resolve, reject) => {
      const { signal } = this.context;
      signal.throwIfAborted();
      signal.addEventListener('abort', () => reject(signal.reason as Error), options);
      this.picture.addEventListener('error', () => reject(this.error()), options);
      this.picture.addEventListener(type, () => resolve(), options);
    }).finally(() => done.abort());
  }

  /**
   * Chromium fires `loadeddata` and `seeked` before the frame is on screen. The function returned waits for it, for so
   * many ms at most, since none comes on a hidden page or when the frame stays. It gives the frame's timestamp.
   */
  watchForFrame(): (timeout: number) => Promise<number | undefined> {
    // An `<audio>` has no frames, and an element that only reads as a `<video>` may not tell of them.
    if (!this.picture.requestVideoFrameCallback) return () => Promise.resolve(undefined);
    const shown = new Promise<number>((resolve) =>
      this.picture.requestVideoFrameCallback((_, { mediaTime }) => resolve(mediaTime)),
    );
    return (timeout) =>
      new Promise((resolve) => {
        if (!this.width || document.hidden) resolve(undefined);
        else setTimeout(resolve, timeout);
        void shown.then(resolve);
      });
  }

  /** Kept, not read each time, because the element forgets these while it takes another source. */
  protected measure(changed?: 'duration' | 'size'): void {
    this.duration = this.picture.duration;
    this.width = this.picture.videoWidth;
    this.height = this.picture.videoHeight;
    // Or an iPhone would open its video player for audio alone.
    if (this.ownsVideo) this.picture.playsInline = this.context.playsInline || !this.width;
    if (changed) this.context.report.changed(changed);
  }

  /** Whether the seek that the element has begun was made by the viewer or the page, and not by the backend. */
  protected isOutsideSeek(): boolean {
    return this.picture.currentTime !== this.#sentTo;
  }

  /** Listens unless `quiet`. Events arrive a task late, so each handler asks the element what holds now. */
  #on(types: readonly (keyof HTMLVideoElementEventMap)[], handle: () => void): void {
    const listener = (): void => {
      if (!this.quiet) handle();
    };
    for (const type of types) this.picture.addEventListener(type, listener, { signal: this.context.signal });
  }

  #reportChanges(): void {
    const video = this.picture;
    const { report, signal } = this.context;
    this.#on(['timeupdate'], () => {
      if (!video.paused && !video.seeking) report.changed('time');
    });
    this.#on(['durationchange'], () => this.measure('duration'));
    this.#on(['resize'], () => this.measure('size'));
    // Also while quiet: data that arrives keeps a slow load from counting as a stall.
    video.addEventListener('progress', () => report.changed('buffered'), { signal });
  }

  #reportTransport(): void {
    const video = this.picture;
    const { report } = this.context;
    this.#on(['play', 'pause'], () => {
      if (!this.hasEnded) report.toggled(!video.paused);
    });
    this.#on(['ended'], () => {
      if (this.hasEnded) report.ended();
    });
    this.#on(['error'], () => report.failed(this.error()));
  }

  /** The system's full screen and the floating window have controls of their own. */
  #reportOutsideChanges(): void {
    const video = this.picture;
    const { report } = this.context;
    this.#on(['volumechange'], () => report.adjusted({ volume: video.volume, muted: video.muted }));
    this.#on(['ratechange'], () => {
      if (this.setRate) report.adjusted({ rate: video.playbackRate });
    });
    this.#on(['seeking'], () => {
      // On a busy page a seek may be over before its event comes, and the position has then moved on from our target.
      const wasOurs = !video.seeking && this.#sentTo !== undefined;
      if (!wasOurs && this.isOutsideSeek()) report.moved(video.currentTime);
    });
    this.#on(['seeked'], () => {
      if (!video.seeking) this.#sentTo = undefined;
    });
  }

  protected error(): MediaCtrlError {
    return videoError(this.picture.error);
  }
}
