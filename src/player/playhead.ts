import { anySignal, unlessAborted } from './abort.js';
import type { Playback, Reporter } from './backend.js';
import { messageOf } from './errors.js';
import { Revision } from './revision.js';
import { rangeUpTo } from './time-ranges.js';

/** Lengths are told in whole milliseconds, so a seek to the length may fall this much short. */
export const END_TOLERANCE_SECONDS = 0.001;

/** Steps that wait for their turn, and will be made as one. */
interface StepBatch {
  frames: number;
}

export interface PlayheadListener extends Reporter {
  seeking(): void;
  /** The newest seek has shown its frame. */
  seeked(): void;
}

/** The position in one opened source, in seconds. It is at a seek's target at once, while the backend catches up. */
export class Playhead {
  /** Advances with each seek and step. */
  readonly seeks = new Revision();
  /** Resolves when the newest seek has landed. */
  landing?: Promise<void>;

  readonly #playback: Playback;
  readonly #signal: AbortSignal;
  readonly #listener: PlayheadListener;
  #target?: number;
  #steps: Promise<boolean> = Promise.resolve(true);
  #waitingSteps?: StepBatch;
  #stepping?: AbortController;

  constructor(playback: Playback, signal: AbortSignal, listener: PlayheadListener) {
    this.#playback = playback;
    this.#signal = signal;
    this.#listener = listener;
  }

  get time(): number {
    return this.#target ?? this.#playback.currentTime;
  }

  get seeking(): boolean {
    return this.#target !== undefined;
  }

  get atEnd(): boolean {
    return this.#playback.duration - this.time < END_TOLERANCE_SECONDS;
  }

  get seekable(): TimeRanges {
    return this.#playback.seekable ?? rangeUpTo(this.#playback.duration);
  }

  get canSeek(): boolean {
    const { seekable } = this;
    return seekable.length > 0 && seekable.end(seekable.length - 1) > 0;
  }

  clamp(time: number): number {
    const { seekable } = this;
    return this.canSeek ? Math.max(seekable.start(0), Math.min(time, seekable.end(seekable.length - 1))) : 0;
  }

  seek(time: number): void {
    this.cancelSteps();
    this.landing = this.#land(time, () => this.#playback.seek(time));
  }

  /** Resolves `true` when the frame shows, and `false` if there is no such frame or something else came first. */
  step(frames: number): Promise<boolean> {
    if (this.#waitingSteps) {
      this.#waitingSteps.frames += frames;
      return this.#steps;
    }
    const batch = { frames };
    this.#waitingSteps = batch;
    this.#stepping ??= new AbortController();
    const signal = anySignal([this.#signal, this.#stepping.signal]);
    this.#steps = this.#steps.then(() => this.#makeSteps(batch, signal));
    return this.#steps;
  }

  cancelSteps(): void {
    this.#stepping?.abort();
    this.#stepping = undefined;
    this.#waitingSteps = undefined;
  }

  async #makeSteps(batch: StepBatch, signal: AbortSignal): Promise<boolean> {
    await this.landing;
    if (signal.aborted) return false;
    this.#waitingSteps = undefined;
    let reached = false;
    this.landing = this.#land(this.time, async () => {
      try {
        reached = !!(await unlessAborted(signal, this.#playback.step?.(batch.frames, signal)));
      } catch (error) {
        this.#listener.warn('not-readable', messageOf(error));
      }
    });
    await this.landing;
    return reached;
  }

  async #land(time: number, move: () => unknown): Promise<void> {
    this.seeks.advance();
    const isNewest = this.seeks.mark();
    this.#target = time;
    this.#listener.seeking();
    try {
      await unlessAborted(this.#signal, move());
    } catch (error) {
      this.#listener.failed(error);
    }
    if (!isNewest() || this.#signal.aborted) return;
    this.#target = undefined;
    this.#listener.seeked();
  }
}
