import type { VideoPlayback } from '../video/video-playback.js';
import type { Footage, Frame } from './frame-source.js';
import { EPSILON } from './frame-times.js';
import { LagWatch } from './lag-watch.js';
import { Painter } from './painter.js';
import { Reel } from './reel.js';
import { SmoothClock } from './smooth-clock.js';

/** A frame that is later than this would be seen to lag behind the audio, and is dropped. */
const LATEST_SECONDS = 0.2;
/** Up to this far ahead, decoding on is quicker than asking where the key frames are. */
const NEAR_SECONDS = 0.5;
/** A seek this far back is taken for a step, which more will follow. */
const STEP_BACK_SECONDS = 1;
/** The frames just before a seek's target are decoded anyway, and are kept for a step back. */
const KEPT_BEFORE_SEEK_SECONDS = 0.2;
/** A painted frame takes about this long to reach the screen. */
const PAINT_LEAD_SECONDS = 0.008;
const STARVED_POLL_MS = 50;

interface Listener {
  /** Whether anyone can see the image. */
  isWatched(): boolean;
  /** Called before each frame is painted. */
  painting(frame: Frame): void;
}

/** Paints an image that the browser cannot decode, in time with a `<video>` that has the audio. */
export class CanvasRenderer {
  /** The time of the frame on the canvas. */
  shownTime?: number;
  readonly #playback: VideoPlayback;
  readonly #footage: Footage;
  readonly #listener: Listener;
  readonly #painter: Painter;
  readonly #clock: SmoothClock;
  readonly #lagWatch: LagWatch;
  #reel?: Reel;
  /** The newest call of `show`, while it is under way. */
  #showing?: object;
  #painting?: Promise<void>;
  #hasLookedAway = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(playback: VideoPlayback, footage: Footage, listener: Listener) {
    const { signal, report } = playback.context;
    this.#playback = playback;
    this.#footage = footage;
    this.#listener = listener;
    this.#painter = new Painter(playback);
    void this.#painter.findQuickestWay();
    this.#clock = new SmoothClock(playback.picture);
    this.#lagWatch = new LagWatch(footage, report, (time, isHurried) => this.#load(time, isHurried));
    for (const type of ['playing', 'timeupdate']) playback.picture.addEventListener(type, this.#follow, { signal });
    document.addEventListener('visibilitychange', this.#follow, { signal });
    signal.addEventListener('abort', () => this.#close());
  }

  get canvas(): HTMLCanvasElement {
    return this.#painter.canvas;
  }

  /** Resolves when the very frame at `time` shows, or another call has overtaken this one. */
  async show(time: number): Promise<void> {
    const showing = {};
    const isNewest = (): boolean => this.#showing === showing;
    this.#showing = showing;
    try {
      const start = await this.#newStartFor(time);
      if (!isNewest()) return;
      const reel = start === undefined ? this.#reel! : this.#load(start, false);
      reel.moveTo(time, { isAtRest: true });
      await reel.arrival();
      await this.#painting;
      const frame = reel.frameAt(time);
      if (frame && isNewest()) await this.#paint(frame);
    } finally {
      if (isNewest()) this.#goOn();
    }
  }

  /** For a canvas that has begun to be captured. */
  paintAgain(): void {
    const frame = this.shownTime === undefined ? undefined : this.#reel?.frameAt(this.shownTime);
    if (frame) this.#painter.paint(frame);
  }

  /** Where a new reel has to begin, unless the present one gets to `time` sooner. */
  async #newStartFor(time: number): Promise<number | undefined> {
    const reel = this.#reel;
    const isUsable = reel && !reel.isHurried && time >= reel.start - EPSILON;
    if (isUsable && time <= reel.reached + NEAR_SECONDS) return undefined;
    if (time <= 0) return 0;
    const key = await this.#footage.cheapTimeAt(time);
    if (isUsable && reel === this.#reel && key <= reel.reached) return undefined;
    const isStepBack = reel && time < reel.start && time > reel.start - STEP_BACK_SECONDS;
    return Math.min(time, Math.max(key, time - (isStepBack ? reel.spanAtRest : KEPT_BEFORE_SEEK_SECONDS)));
  }

  #load(start: number, isHurried: boolean): Reel {
    this.#playback.context.signal.throwIfAborted();
    this.#reel?.close();
    this.#reel = new Reel(this.#footage.readFrom(start, isHurried), start, isHurried, this.#follow);
    return this.#reel;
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
    const { picture: video, context } = this.#playback;
    const isRunning = !video.paused && !video.seeking && video.readyState >= video.HAVE_FUTURE_DATA;
    if (!isRunning || this.#showing || !this.#reel) return this.#clock.reset();
    // The decoder comes to rest by itself, as its frames are not taken.
    if (!this.#listener.isWatched()) {
      this.#hasLookedAway = true;
      return;
    }
    try {
      if (this.#hasLookedAway) this.#rejoin();
      else this.#advance(this.#reel, video.playbackRate);
    } catch (error) {
      context.report.failed(error);
    }
  };

  #rejoin(): void {
    const { picture, context } = this.#playback;
    this.show(picture.currentTime).then(() => this.#lagWatch.excuse(), context.report.failed);
  }

  #advance(reel: Reel, rate: number): void {
    const time = this.#clock.time + PAINT_LEAD_SECONDS * rate;
    reel.moveTo(time, { isAtRest: false });
    const lag = reel.covers(time) ? 0 : (time - reel.reached) / rate;
    const frame = reel.frameAt(time);
    const isInTime = lag < LATEST_SECONDS || this.#lagWatch.hasNoWayOut;
    const isNew = frame && frame.time <= time + EPSILON && frame.time > (this.shownTime ?? -Infinity);
    if (isNew && isInTime && !this.#painting) this.#paint(frame).catch(this.#playback.context.report.failed);
    const next = reel.frameAfter(time);
    if (next ?? !reel.hasEnded) {
      this.#timer = setTimeout(this.#follow, next ? Math.ceil(((next.time - time) / rate) * 1000) : STARVED_POLL_MS);
    }
    this.#lagWatch.note({ time, lag, rate });
  }

  #paint(frame: Frame): Promise<void> {
    this.#listener.painting(frame);
    this.shownTime = frame.time;
    this.#painting = this.#painter
      .paintInSeries(frame, () => !!this.#reel)
      .finally(() => {
        this.#painting = undefined;
      });
    return this.#painting;
  }

  #close(): void {
    clearTimeout(this.#timer);
    this.#showing = undefined;
    this.#lagWatch.reset();
    this.#reel?.close();
    this.#reel = undefined;
    this.#painter.clear();
  }
}
