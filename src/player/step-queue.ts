import { unlessAborted } from '../util/abort.js';
import { messageOf } from '../util/errors.js';
import type { Playback, Reporter } from './backend.js';
import type { Aim, Frames, Step } from './frames.js';
import { toFrameNumber } from './timecodes.js';

/** What the queue needs of the playhead. */
interface Mover {
  readonly landing?: Promise<void>;
  openFrames(): Promise<Frames | undefined>;
  readonly time: number;
  moveBy(move: (aim: Aim) => unknown): Promise<void>;
}

/** Resolves whether the step reached its frame. */
type Move = (signal: AbortSignal, aim: Aim) => Promise<boolean | undefined>;

/** Runs steps one at a time, and merges those that are queued. */
export class StepQueue {
  readonly #playhead: Mover;
  readonly #playback: Playback;
  readonly #report: Reporter;
  #last: Promise<boolean> = Promise.resolve(true);
  #waiting = 0;
  /** One signal for a whole run of steps, as the backend holds its frames until that aborts. */
  #run?: AbortSignal;
  /** Queued relative steps, summed into one. */
  #batch?: { frames: number };
  /** The last step in line, if it is to a given frame and has not begun. */
  #jump?: { readonly step: Step; isOvertaken: boolean };

  constructor(playhead: Mover, playback: Playback, report: Reporter) {
    this.#playhead = playhead;
    this.#playback = playback;
    this.#report = report;
  }

  /** `signal` aborts at the next play or seek. */
  add(step: Step, signal: AbortSignal): Promise<boolean> {
    if (signal !== this.#run) {
      this.#batch = undefined;
      this.#jump = undefined;
    }
    this.#run = signal;
    const move = 'by' in step ? this.#moveBy(step.by) : this.#moveTo(step);
    if (!move) return this.#last;
    this.#waiting++;
    this.#last = this.#last.then(() => this.#make(move, signal)).finally(() => this.#waiting--);
    return this.#last;
  }

  /** The position after the steps queued so far; later ones are not merged in. Undefined if none, or cancelled. */
  async timeAfter(): Promise<number | undefined> {
    const run = this.#run;
    if (!this.#waiting) return undefined;
    this.#batch = undefined;
    this.#jump = undefined;
    await this.#last;
    return run?.aborted ? undefined : this.#playhead.time;
  }

  /** Undefined if the step was merged into the queued batch. */
  #moveBy(frames: number): Move | undefined {
    if (this.#batch) return void (this.#batch.frames += frames);
    const batch = { frames };
    this.#jump = undefined;
    this.#batch = batch;
    return (signal, aim) => {
      if (this.#batch === batch) this.#batch = undefined;
      return this.#take({ by: batch.frames }, signal, aim);
    };
  }

  /** Replaces a jump that still waits. Gives nothing if that has the same target, so that both calls get its result. */
  #moveTo(step: Step): Move | undefined {
    if (JSON.stringify(step) === JSON.stringify(this.#jump?.step)) return undefined;
    const jump = { step, isOvertaken: false };
    if (this.#jump) this.#jump.isOvertaken = true;
    this.#jump = jump;
    this.#batch = undefined;
    return async (signal, aim) => {
      if (this.#jump === jump) this.#jump = undefined;
      return !jump.isOvertaken && this.#take(step, signal, aim);
    };
  }

  async #take(asked: Step, signal: AbortSignal, aim: Aim): Promise<boolean | undefined> {
    const frames = await this.#playhead.openFrames();
    const step = frames && 'to' in asked ? await toFrameNumber(frames, asked.to, asked.startTimecode) : asked;
    signal.throwIfAborted();
    if (!step) return false;
    if (frames?.aimedStep) return frames.aimedStep(step, signal, aim);
    // A custom backend does not report its target. If it lands beyond the limit, the player undoes the step.
    if (!aim(this.#playhead.time)) return false;
    return 'by' in step ? (frames ?? this.#playback).step?.(step.by, signal) : frames?.stepTo(step.to, signal);
  }

  async #make(move: Move, signal: AbortSignal): Promise<boolean> {
    await this.#playhead.landing;
    if (signal.aborted) return false;
    let hasReached = false;
    await this.#playhead.moveBy(async (aim) => {
      try {
        hasReached = !!(await unlessAborted(signal, move(signal, aim)));
      } catch (error) {
        this.#report.warn('not-readable', messageOf(error));
      }
    });
    return hasReached;
  }
}
