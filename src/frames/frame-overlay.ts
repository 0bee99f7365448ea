import type { FrameOverlay as OverlayContract } from '../player/frames.js';
import type { Frame } from './frame-source.js';
import { EPSILON } from './frame-times.js';
import { Painter } from './painter.js';
import type { Surface } from './surface.js';

/** The `<video>` seeks to the painted frame after this long with no step. Sooner would take CPU from the next steps. */
const REST_MS = 400;
const NEXT_FRAME_TIMEOUT_MS = 1000;

/** Brings the `<video>` to the frame that is painted. */
type CatchUp = (signal: AbortSignal) => Promise<unknown>;

/** Ignores a rejection: the `<video>` reports its own failures, and an abort is not one. */
function leaveToVideo(): void {}

/** A canvas that shows a stepped frame over the `<video>`, until the next play or seek. */
export class FrameOverlay implements OverlayContract {
  time = 0;
  /** The timestamp of the frame. */
  frame = 0;
  /** True while a step waits for the decoder, which postpones the catch-up seek. */
  #isAwaitingNext = false;
  /** From a step until the next play or seek. */
  isUp = false;
  readonly #surface: Surface;
  readonly #mayLandEarly: boolean;
  readonly #painter: Painter;
  /** Aborts the pending work for this frame: the timer, the catch-up seek, or the wait to remove the canvas. */
  #work = new AbortController();
  #catchingUp?: Promise<unknown>;
  #isLeaving = false;

  /** With `mayLandEarly`, a seek may land on an earlier frame, so the canvas stays until playback has passed its own. */
  constructor(surface: Surface, mayLandEarly: boolean) {
    this.#mayLandEarly = mayLandEarly;
    this.#surface = surface;
    this.#painter = new Painter(surface);
    surface.video.context.signal.addEventListener('abort', () => this.#lift());
  }

  get picture(): HTMLCanvasElement {
    return this.#painter.canvas;
  }

  /** Keeps the `<video>` from catching up while the next frame is being decoded. */
  async awaitNext<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#isAwaitingNext = true;
    try {
      return await work();
    } finally {
      this.#isAwaitingNext = false;
    }
  }

  /** `time` is the position within the frame. */
  show(frame: Frame, time: number, catchUp: CatchUp): void {
    this.#painter.paint(frame);
    this.time = time;
    this.frame = frame.time;
    this.isUp = true;
    this.#isLeaving = false;
    this.#catchingUp = undefined;
    const signal = this.#startOver();
    const rest = (): void => {
      if (this.#isAwaitingNext) timer = setTimeout(rest, REST_MS);
      else this.#catchingUp = catchUp(signal).catch(leaveToVideo);
    };
    let timer = setTimeout(rest, REST_MS);
    signal.addEventListener('abort', () => clearTimeout(timer));
  }

  liftForPlay(): void {
    if (this.#isLeaving) return;
    this.liftAfter(async () => {
      await (this.#catchingUp ?? this.#surface.seek(this.time));
      if (this.#mayLandEarly) await this.#untilPlayedPast();
    }).catch(leaveToVideo);
  }

  async liftAfter(move: () => unknown): Promise<void> {
    const signal = this.#startOver();
    this.#isLeaving = true;
    try {
      await move();
    } finally {
      if (!signal.aborted) this.#lift();
    }
  }

  async #untilPlayedPast(): Promise<void> {
    for (;;) {
      const shown = await this.#surface.video.watchForFrame()(NEXT_FRAME_TIMEOUT_MS);
      if (shown === undefined || shown > this.time + EPSILON) return;
    }
  }

  #startOver(): AbortSignal {
    this.#work.abort();
    this.#work = new AbortController();
    return this.#work.signal;
  }

  #lift(): void {
    this.#work.abort();
    this.#painter.clear();
    this.isUp = false;
  }
}
