import { FrameBuffer } from './frame-buffer.js';
import type { Frame, FrameSource } from './frame-source.js';
import { FrameTally } from './frame-tally.js';
import { EPSILON } from './frame-times.js';
import { LagWatch } from './lag-watch.js';
import { Painter } from './painter.js';
import { SmoothClock } from './smooth-clock.js';
import type { VideoHandle } from './surface.js';

/** A frame that is later than this would be seen to lag behind the audio, and is dropped. */
const LATEST_SECONDS = 0.2;
/** A painted frame takes about this long to reach the screen. */
const PAINT_LEAD_SECONDS = 0.008;
const STARVED_POLL_MS = 50;

/** Paints video that the browser cannot decode, in sync with a `<video>` that plays the audio. */
export class CanvasRenderer {
  /** The time of the frame on the canvas. */
  shownTime?: number;
  width = 0;
  height = 0;
  readonly video: VideoHandle;
  readonly tally: FrameTally;
  readonly #buffer: FrameBuffer;
  readonly #isWatched: () => boolean;
  readonly #painter: Painter;
  readonly #clock: SmoothClock;
  readonly #lagWatch: LagWatch;

  /** The newest call of `show`, while it is under way. */
  #showing?: object;
  #painting?: Promise<void>;
  #hasLookedAway = false;
  #timer?: ReturnType<typeof setTimeout>;

  /** `isWatched` tells whether anyone can see the canvas. */
  constructor(video: VideoHandle, source: FrameSource, isWatched: () => boolean) {
    const { signal, report } = video.context;
    this.video = video;
    this.tally = new FrameTally(source);
    this.#buffer = new FrameBuffer(this.tally.source, 0, this.#follow);
    this.#isWatched = isWatched;
    this.#painter = new Painter(this);
    void this.#painter.findQuickestWay();
    this.#clock = new SmoothClock(video.element);
    this.#lagWatch = new LagWatch(source, report, (time, isHurried) => {
      this.tally.noteSkip();
      this.#buffer.restart(time, isHurried);
    });
    for (const type of ['playing', 'timeupdate']) video.element.addEventListener(type, this.#follow, { signal });
    document.addEventListener('visibilitychange', this.#follow, { signal });
    signal.addEventListener('abort', () => this.#close());
  }

  get canvas(): HTMLCanvasElement {
    return this.#painter.canvas;
  }

  /** Resolves when the exact frame at `time` shows, or a newer call has overtaken this one. */
  async show(time: number, signal?: AbortSignal): Promise<void> {
    const showing = {};
    const isNewest = (): boolean => this.#showing === showing;
    this.#showing = showing;
    try {
      this.video.context.signal.throwIfAborted();
      await this.#buffer.load(time, 'seek', signal);
      await this.#painting;
      const frame = this.#buffer.frameAt(time);
      if (frame && isNewest()) await this.#paint(frame);
    } finally {
      if (isNewest()) this.#goOn();
    }
  }

  /** `captureStream()` emits a frame only when the canvas is drawn on. */
  paintAgain(): void {
    const frame = this.shownTime === undefined ? undefined : this.#buffer.frameAt(this.shownTime);
    if (frame) this.#painter.paint(frame);
  }

  #goOn(): void {
    this.#showing = undefined;
    this.#hasLookedAway = false;
    this.#clock.reset();
    this.#lagWatch.reset();
    this.#follow();
  }

  readonly #follow = (): void => {
    clearTimeout(this.#timer);
    const { element: video, context } = this.video;
    const isRunning = !video.paused && !video.seeking && video.readyState >= video.HAVE_FUTURE_DATA;
    if (!isRunning || this.#showing || context.signal.aborted) return this.#clock.reset();
    // The decoder stops by itself once the buffer is full.
    if (!this.#isWatched()) {
      this.#hasLookedAway = true;
      return;
    }
    try {
      if (this.#hasLookedAway) this.#rejoin();
      else this.#advance(video.playbackRate);
    } catch (error) {
      context.report.failed(error);
    }
  };

  #rejoin(): void {
    const { currentTime, context } = this.video;
    this.show(currentTime).then(() => this.#lagWatch.excuse(), context.report.failed);
  }

  #advance(rate: number): void {
    const buffer = this.#buffer;
    const time = this.#clock.time + PAINT_LEAD_SECONDS * rate;
    buffer.advance(time);
    const lag = buffer.covers(time) ? 0 : (time - buffer.reached) / rate;
    const frame = buffer.frameAt(time);
    const isInTime = lag < LATEST_SECONDS || this.#lagWatch.hasNoWayOut;
    const isNew = frame && frame.time <= time + EPSILON && frame.time > (this.shownTime ?? -Infinity);
    if (isNew) this.tally.notePassed(frame.time);
    if (isNew && isInTime && !this.#painting) this.#paint(frame).catch(this.video.context.report.failed);
    const next = buffer.frameAfter(time);
    if (next ?? !buffer.hasLastFrame) {
      this.#timer = setTimeout(this.#follow, next ? Math.ceil(((next.time - time) / rate) * 1000) : STARVED_POLL_MS);
    }
    this.#lagWatch.note({ time, lag, rate });
  }

  #paint(frame: Frame): Promise<void> {
    this.#fitTo(frame);
    if (frame.time !== this.shownTime) this.tally.noteShown(frame.time);
    this.shownTime = frame.time;
    this.#painting = this.#painter
      .paintInSeries(frame, () => !this.video.context.signal.aborted)
      .finally(() => {
        this.#painting = undefined;
      });
    return this.#painting;
  }

  #fitTo({ size }: Frame): void {
    if (!size || (size.width === this.width && size.height === this.height)) return;
    this.width = size.width;
    this.height = size.height;
    this.video.context.report.changed('size');
  }

  #close(): void {
    clearTimeout(this.#timer);
    this.#showing = undefined;
    this.#lagWatch.reset();
    this.#buffer.close();
    this.#painter.clear();
  }
}
