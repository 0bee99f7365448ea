import type { BackendContext, Playback, Reporter } from '../../player/backend.js';
import type { Frames, Previews } from '../../player/frames.js';
import type { FrameCounts } from '../../util/frame-counts.js';
import type { FrameDecoder } from './frame-decoder.js';
import type { FramePainter } from './frame-painter.js';

const REPORT_INTERVAL_MS = 250;
/** Larger than any floating-point error. */
const ROUNDING_SECONDS = 1e-9;

/** Runs an animation once, like a video: the file's own loop count gives way to the `loop` attribute. */
export class AnimationPlayback implements Playback {
  readonly duration: number;
  readonly width: number;
  readonly height: number;
  readonly picture: HTMLCanvasElement;
  readonly download: Playback['download'];
  readonly #openDecoder: () => FrameDecoder;

  readonly #painter: FramePainter;
  readonly #report: Reporter;
  /** The start time of each frame, followed by the end time, in seconds. */
  readonly #starts: readonly number[];
  /** An empty Web Animation that paces `timeupdate`. Unlike a timer, it stops while the page is hidden. */
  readonly #metronome = new Animation(new KeyframeEffect(null, null, REPORT_INTERVAL_MS));
  #position = 0;
  #seeks = 0;
  /** The `performance.now()` at which the clock was at `#position`. Undefined while it is stopped. */
  #since?: number;
  #rate = 1;
  #onScreen = true;
  /** It has been out of sight since it last painted, so the frames that have passed are not dropped ones. */
  #wasUnseen = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(
    { report, signal }: BackendContext,
    painter: FramePainter,
    starts: readonly number[],
    size: number,
    openDecoder: () => FrameDecoder,
  ) {
    this.#openDecoder = openDecoder;
    this.#painter = painter;
    this.#report = report;
    this.#starts = starts;
    this.duration = starts.at(-1) ?? 0;
    this.picture = painter.canvas;
    this.width = painter.canvas.width;
    this.height = painter.canvas.height;
    this.download = { loaded: size, total: size };

    this.#metronome.onfinish = (): void => {
      if (!this.#isRunning) return;
      this.#metronome.play();
      report.changed('time');
    };
    const observer = new IntersectionObserver((entries) => {
      for (const { isIntersecting } of entries) this.#onScreen = isIntersecting;
      this.#wasUnseen ||= !this.#onScreen;
      if (this.#isRunning) this.#tick();
    });
    observer.observe(this.picture);
    signal.addEventListener('abort', () => {
      observer.disconnect();
      this.#stopClock();
    });
  }

  get currentTime(): number {
    const elapsed = this.#since === undefined ? 0 : ((performance.now() - this.#since) / 1000) * this.#rate;
    return Math.min(this.#position + elapsed, this.duration);
  }

  get #isRunning(): boolean {
    return this.#since !== undefined;
  }

  get #lastFrame(): number {
    return this.#starts.length - 2;
  }

  play(): void {
    if (this.#isRunning || this.#seeks) return;
    this.#since = performance.now();
    this.#metronome.play();
    this.#schedule();
  }

  pause(): void {
    this.#stopClock();
    this.#paint();
  }

  /** Resolves when the canvas has caught up with the clock, which it does not follow while off screen. */
  drawn(): Promise<void> {
    return this.#painter.show(this.indexAt(this.currentTime));
  }

  /** Stops the clock and decodes the frame. The player calls `play()` again afterwards. */
  async seek(time: number): Promise<void> {
    this.#stopClock();
    this.#setClock(time, this.#rate);
    this.#seeks++;
    await this.drawn().finally(() => this.#seeks--);
  }

  setRate(rate: number): void {
    this.#setClock(this.currentTime, rate);
  }

  getVideoPlaybackQuality(): FrameCounts {
    return this.#painter.counts;
  }

  async frames(): Promise<Frames> {
    return (await import('./animation-frames.js')).openFrames(this);
  }

  async previews(): Promise<Previews> {
    return (await import('./animation-frames.js')).openPreviews(this, this.#openDecoder());
  }

  startOf(frame: number): number {
    return this.#starts[frame] ?? this.duration;
  }

  indexAt(time: number): number {
    const next = this.#starts.findIndex((start) => start > time + ROUNDING_SECONDS);
    return next < 0 ? this.#lastFrame : next - 1;
  }

  #setClock(position: number, rate: number): void {
    this.#position = position;
    this.#rate = rate;
    if (!this.#isRunning) return;
    this.#since = performance.now();
    this.#schedule();
  }

  #stopClock(): void {
    this.#position = this.currentTime;
    this.#since = undefined;
    this.#metronome.cancel();
    clearTimeout(this.#timer);
  }

  #paint(): void {
    const isSeen = this.#onScreen && !this.picture.ownerDocument.hidden;
    const isPlayback = isSeen && !this.#wasUnseen;
    this.#wasUnseen = !isSeen;
    this.#painter.show(this.indexAt(this.currentTime), { isPlayback }).catch(this.#report.failed);
  }

  /** Off screen nothing is painted, and the only timer is for the end. */
  #schedule(): void {
    const now = this.currentTime;
    const due = this.#onScreen ? this.startOf(this.indexAt(now) + 1) : this.duration;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#tick(), Math.ceil(((due - now) / this.#rate) * 1000));
  }

  #tick(): void {
    if (this.currentTime < this.duration) {
      if (this.#onScreen) this.#paint();
      return this.#schedule();
    }
    this.pause();
    this.#report.ended();
  }
}
