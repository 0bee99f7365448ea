import type { BackendContext, Playback } from '../player/backend.js';
import { MediaCtrlError } from '../player/errors.js';

// A player keeps one <video> for all its loads, because Safari grants the right to play with sound to an element.
const videos = new WeakMap<object, HTMLVideoElement>();

/** Playback in a `<video>`, for every backend that can feed one. The backend sets the source and awaits `ready()`. */
export class VideoPlayback implements Playback {
  readonly picture: HTMLVideoElement;
  readonly context: BackendContext;
  duration = NaN;
  width = 0;
  height = 0;
  step?: Playback['step'];
  requestPictureInPicture?: Playback['requestPictureInPicture'];
  /** While set, the backend is at work on the element, and what the element says is not news. */
  quiet = true;
  /** The timestamp that the browser gave for the first frame. */
  firstFrame?: number;
  /** Where the last seek ended, and the timestamp that the browser gave for its frame. */
  landed?: { time: number; frame?: number };

  /** The element is kept for the next load with the same `owner`. */
  constructor(context: BackendContext, owner: object = context.stage) {
    const { stage, signal, report } = (this.context = context);
    signal.throwIfAborted();
    const video = (this.picture = videos.get(owner) ?? document.createElement('video'));
    videos.set(owner, video);
    video.crossOrigin = context.source.crossOrigin;
    video.preload = context.preload === 'auto' ? 'auto' : 'metadata';
    video.playsInline = context.playsInline;
    // Firefox would make it a tab stop.
    video.tabIndex = -1;
    stage.append(video);

    // Events arrive a task late, so each handler asks the element what holds now.
    const on = (types: string, handle: () => unknown): void =>
      types.split(' ').forEach((type) => video.addEventListener(type, () => this.quiet || handle(), { signal }));
    on('timeupdate', () => video.paused || report.changed('time'));
    on('durationchange', () => this.measure('duration'));
    on('resize', () => this.measure('size'));
    video.addEventListener('progress', () => report.changed('buffered'), { signal });
    on('waiting playing canplay', () => report.waiting(video.readyState < 3 && !video.paused));
    // On a stalled connection Firefox may stop its clock without a word.
    let stalled: boolean;
    let frozen: ReturnType<typeof setTimeout>;
    on('stalled', () => (stalled = true));
    on('progress', () => (stalled = false));
    on('stalled timeupdate', () => {
      clearTimeout(frozen);
      if (video.readyState > 2) report.waiting(false);
      if (stalled) frozen = setTimeout(() => report.waiting(!video.paused), 1000);
    });
    on('play pause', () => video.ended || report.toggled(!video.paused));
    on('ended', () => video.ended && report.ended());
    on('error', () => report.failed(this.#error()));

    // Tracked by events: `pictureInPictureElement` does not name an element that has left the document.
    let floating = false;
    on('enterpictureinpicture', () => (floating = true));
    on('leavepictureinpicture', () => (floating = false));

    signal.addEventListener('abort', () => {
      if (floating)
        document.exitPictureInPicture().catch(() => {
          // It has closed by itself.
        });
      video.srcObject = null;
      video.removeAttribute('src');
      // Only this makes the browser drop the connection and the decoder.
      video.load();
    });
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

  /** Resolves when the first frame shows. */
  async ready(): Promise<this> {
    const video = this.picture;
    const shown = this.watchForFrame();
    await this.next('loadedmetadata');
    // iOS fetches no frame before the first play, so an idle element is not waited for without end.
    const idle = setInterval(() => video.networkState === 1 && video.dispatchEvent(new Event('loadeddata')), 3000);
    await this.next('loadeddata').finally(() => clearInterval(idle));
    this.measure();
    this.firstFrame = await shown(1000);
    if (this.width && document.pictureInPictureEnabled) {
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
    video.currentTime = time;
    const shown = this.watchForFrame();
    while (video.seeking) await this.next('seeked');
    const frame = await shown(200);
    this.landed = { time: video.currentTime, frame };
  }

  setVolume(volume: number, muted: boolean): void {
    this.picture.volume = volume;
    this.picture.muted = muted;
  }

  setRate?(rate: number): void {
    this.picture.playbackRate = this.picture.defaultPlaybackRate = rate;
  }

  /** Rejects if the element fails or the load ends first. */
  protected next(type: string): Promise<void> {
    const done = new AbortController();
    const options = { signal: done.signal };
    return new Promise<void>((resolve, reject) => {
      const { signal } = this.context;
      signal.throwIfAborted();
      signal.addEventListener('abort', () => reject(signal.reason as Error), options);
      this.picture.addEventListener('error', () => reject(this.#error()), options);
      this.picture.addEventListener(type, () => resolve(), options);
    }).finally(() => done.abort());
  }

  /**
   * Chromium fires `loadeddata` and `seeked` before the frame is on screen. The function returned waits for it, for so
   * many ms at most, since none comes on a hidden page or when the frame stays. It gives the frame's timestamp.
   */
  protected watchForFrame(): (patience: number) => Promise<number | undefined> {
    const shown = new Promise<number>((resolve) =>
      this.picture.requestVideoFrameCallback((_, { mediaTime }) => resolve(mediaTime)),
    );
    return (patience) =>
      new Promise((resolve) => {
        if (!this.width || document.hidden) resolve(undefined);
        else setTimeout(resolve, patience);
        void shown.then(resolve);
      });
  }

  /** Kept, not read each time, because the element forgets these while it takes another source. */
  protected measure(changed?: 'duration' | 'size'): void {
    ({ duration: this.duration, videoWidth: this.width, videoHeight: this.height } = this.picture);
    if (changed) this.context.report.changed(changed);
  }

  #error(): MediaCtrlError {
    const cause = this.picture.error;
    // `inspect` has better words for these, once it has seen the bytes.
    const kind = cause?.code === 2 ? 'network' : cause?.code === 3 ? 'decode' : 'unsupported';
    return new MediaCtrlError(kind, `The browser cannot play this: ${kind}.`, { cause });
  }
}
