import { unlessAborted } from './abort.js';
import type { Playback, Reporter } from './backend.js';
import { rangeUpTo } from './time-ranges.js';

export interface PlayheadListener extends Reporter {
  seeking(): void;
  /** The newest seek has shown its frame. */
  seeked(): void;
}

/** The position in one opened source, in seconds. It is at a seek's target at once, while the backend catches up. */
export class Playhead {
  /** Counts seeks, so that a caller can tell whether one has happened meanwhile. */
  seeks = 0;
  /** Resolves when the newest seek has landed. */
  landing?: Promise<void>;

  readonly #playback: Playback;
  readonly #signal: AbortSignal;
  readonly #listener: PlayheadListener;
  #target?: number;
  #steps: Promise<boolean> = Promise.resolve(true);
  /** The steps that wait for their turn, and will be made as one. */
  #waitingSteps?: { frames: number };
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

  /** Lengths are told in whole milliseconds, so a seek to the length may fall just short. */
  get atEnd(): boolean {
    return this.#playback.duration - this.time < 0.001;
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
    const batch = (this.#waitingSteps = { frames });
    const signal = AbortSignal.any([this.#signal, (this.#stepping ??= new AbortController()).signal]);
    return (this.#steps = this.#steps.then(async () => {
      await this.landing;
      if (signal.aborted) return false;
      this.#waitingSteps = undefined;
      let reached: boolean | void;
      await (this.landing = this.#land(this.time, async () => {
        reached = await unlessAborted(signal, this.#playback.step!(batch.frames, signal)).catch((error: Error) =>
          this.#listener.warn('not-readable', error.message),
        );
      }));
      return !!reached!;
    }));
  }

  cancelSteps(): void {
    this.#stepping?.abort();
    this.#stepping = this.#waitingSteps = undefined;
  }

  async #land(time: number, move: () => unknown): Promise<void> {
    const seek = ++this.seeks;
    this.#target = time;
    this.#listener.seeking();
    try {
      await unlessAborted(this.#signal, move());
    } catch (error) {
      this.#listener.failed(error);
    }
    if (seek !== this.seeks || this.#signal.aborted) return;
    this.#target = undefined;
    this.#listener.seeked();
  }
}
