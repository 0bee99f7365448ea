import { anySignal, unlessAborted } from '../util/abort.js';
import { messageOf } from '../util/errors.js';
import { Revision } from '../util/revision.js';
import { END_TOLERANCE_SECONDS, rangeUpTo } from '../util/time-ranges.js';
import type { Playback, Reporter } from './backend.js';

/** Steps that wait for their turn, and will be made as one. */
interface StepBatch {
  frames: number;
}

/** A step, which tells whether it reached its frame. */
type Move = (signal: AbortSignal) => Promise<boolean | undefined> | undefined;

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
  #steppingSignal?: AbortSignal;
  /** The last step in line, if it is to a given frame. */
  #lastJump?: { isOvertaken: boolean };

  constructor(playback: Playback, signal: AbortSignal, listener: PlayheadListener) {
    this.#playback = playback;
    this.#signal = signal;
    this.#listener = listener;
  }

  get time(): number {
    return this.#target ?? this.#playback.overlay?.time ?? this.#playback.currentTime;
  }

  get seeking(): boolean {
    return this.#target !== undefined;
  }

  /** From a step until the next play or seek. */
  get isStepping(): boolean {
    return !!this.#stepping;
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
    if (!this.canSeek) return 0;
    const { seekable } = this;
    // A `<video>` whose length grows can seek there a task before it reports the new length.
    const end = Math.min(seekable.end(seekable.length - 1), this.#playback.duration);
    return Math.max(seekable.start(0), Math.min(time, end));
  }

  seek(time: number): void {
    this.cancelSteps();
    const move = (): unknown => this.#playback.seek(time);
    this.landing = this.#land(time, () => this.#playback.overlay?.liftAfter(move) ?? move());
  }

  /** Resolves `true` when the frame shows, and `false` if there is no such frame or something else came first. */
  step(frames: number): Promise<boolean> {
    if (this.#waitingSteps) {
      this.#waitingSteps.frames += frames;
      return this.#steps;
    }
    const batch = { frames };
    this.#lastJump = undefined;
    this.#waitingSteps = batch;
    return this.#enqueue((signal) => {
      if (this.#waitingSteps === batch) this.#waitingSteps = undefined;
      return this.#playback.step?.(batch.frames, signal);
    });
  }

  /** As `step`, to a frame's number or timecode. One that still waits for its turn gives way to the next. */
  stepTo(target: number | string): Promise<boolean> {
    this.#waitingSteps = undefined;
    if (this.#lastJump) this.#lastJump.isOvertaken = true;
    const jump = { isOvertaken: false };
    this.#lastJump = jump;
    return this.#enqueue(
      async (signal) => !jump.isOvertaken && (await this.#playback.frames?.())?.stepTo(target, signal),
    );
  }

  /** Resolves when the seeks and steps that have been asked for so far are over. */
  async settled(): Promise<void> {
    await this.#steps;
    await this.landing;
  }

  cancelSteps(): void {
    this.#stepping?.abort();
    this.#stepping = undefined;
    this.#steppingSignal = undefined;
    this.#waitingSteps = undefined;
  }

  #enqueue(move: Move): Promise<boolean> {
    this.#stepping ??= new AbortController();
    // One signal for a whole run of steps, as the backend holds its frames until that aborts.
    this.#steppingSignal ??= anySignal([this.#signal, this.#stepping.signal]);
    const signal = this.#steppingSignal;
    this.#steps = this.#steps.then(() => this.#makeMove(move, signal));
    return this.#steps;
  }

  async #makeMove(move: Move, signal: AbortSignal): Promise<boolean> {
    await this.landing;
    if (signal.aborted) return false;
    let reached = false;
    this.landing = this.#land(this.time, async () => {
      try {
        reached = !!(await unlessAborted(signal, move(signal)));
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
