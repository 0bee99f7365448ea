import { FloatingCanvas } from '../frames/floating-canvas.js';
import type { FrameSource, Frame } from '../frames/frame-source.js';
import { CanvasRenderer } from '../frames/canvas-renderer.js';
import type { Producer } from '../mse/producer.js';
import type { BackendContext } from '../player/backend.js';
import { MediaCtrlError } from '../util/errors.js';
import { END_TOLERANCE_SECONDS } from '../util/time-ranges.js';
import { MsePlayback } from './mse-playback.js';

/** A video that the browser cannot decode. The `<video>` is fed the audio, or silence, and is the clock. */
export class PaintedPlayback extends MsePlayback {
  readonly #renderer: CanvasRenderer;
  readonly #floating: FloatingCanvas;
  /** While there are any, the clock is held until the decoder has the frame. */
  #seeks = 0;
  #drawing?: Promise<void>;
  /** The position whose very frame was last asked for. */
  #restTime = 0;

  constructor(context: BackendContext, producer: Producer, frames: FrameSource) {
    super(context, producer);
    const { signal, report } = context;
    this.#renderer = new CanvasRenderer(this, frames, {
      isWatched: () => !document.hidden || this.#floating.isOpen,
      painting: (frame) => this.#fitTo(frame),
    });
    this.#floating = new FloatingCanvas(this.#renderer.canvas, signal, () => report.toggled(!this.isToldToPlay));
    this.painted = this.#renderer;
    // The player must not take a held clock for the viewer's pause.
    const keepSecret = (event: Event): void => {
      if (this.#seeks) event.stopImmediatePropagation();
    };
    for (const type of ['play', 'pause']) this.picture.addEventListener(type, keepSecret, { capture: true, signal });
    // Firefox may move the position a little after the pause.
    for (const type of ['pause', 'timeupdate'])
      this.picture.addEventListener(type, () => this.#comeToRest(), { signal });
  }

  override async open(): Promise<this> {
    // It would show a `<video>` with no video.
    this.context.elements.closeFloatingWindow();
    await Promise.all([super.open(), this.#renderer.show(0)]);
    this.context.signal.throwIfAborted();
    if (!this.width) throw new MediaCtrlError('decode', 'The picture has no frame that could be decoded.');
    this.requestPictureInPicture = document.pictureInPictureEnabled
      ? (): Promise<PictureInPictureWindow> => this.#floating.open(() => this.#renderer.paintAgain())
      : undefined;
    return this;
  }

  override play(): void | Promise<void> {
    const started = super.play();
    if (this.#seeks) this.picture.pause();
    return started;
  }

  override async seek(time: number): Promise<void> {
    this.#seeks++;
    this.picture.pause();
    try {
      await Promise.all([super.seek(time), this.#renderer.show(time)]);
    } finally {
      this.#seeks--;
      this.#restTime = this.currentTime;
    }
    const isReleased = !this.#seeks && this.isToldToPlay && this.duration - time >= END_TOLERANCE_SECONDS;
    // A refusal is for the player's own call to meet.
    if (isReleased) void Promise.allSettled([this.play()]);
  }

  override async drawn(): Promise<void> {
    // The event of a pause may be yet to come.
    this.#comeToRest();
    if (document.hidden && !this.#seeks) this.#drawing = this.#renderer.show(this.currentTime);
    await this.#drawing;
  }

  /** The `<video>` has no frames to wait for. */
  override watchForFrame(): () => Promise<number | undefined> {
    return () => Promise.resolve(this.#renderer.shownTime);
  }

  protected override measure(): void {
    const { width, height } = this;
    super.measure();
    Object.assign(this, { width, height });
  }

  #comeToRest(): void {
    if (!this.picture.paused || this.#seeks || this.quiet || this.currentTime === this.#restTime) return;
    this.#restTime = this.currentTime;
    this.#drawing = this.#renderer.show(this.currentTime).catch(this.context.report.failed);
  }

  #fitTo({ size }: Frame): void {
    if (!size || (size.width === this.width && size.height === this.height)) return;
    Object.assign(this, size);
    this.context.report.changed('size');
  }
}
