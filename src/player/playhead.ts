import { unlessAborted } from '../util/abort.js';
import { messageOf } from '../util/errors.js';
import { once } from '../util/once.js';
import { Revision } from '../util/revision.js';
import { END_TOLERANCE_SECONDS, rangeUpTo } from '../util/time-ranges.js';
import type { Playback, Reporter } from './backend.js';
import type { Aim, FrameOverlay, Frames, Step } from './frames.js';

export interface PlayheadListener extends Reporter {
  seeking(): void;
  /** The latest seek has shown its frame. `wasAnnounced` is false for a step that did not move. */
  seeked(wasAnnounced: boolean): void;
  /** Checks a step's target. If it is allowed, calls `begin` and returns true. */
  aimStep(time: number, begin: () => void): boolean;
  /** A promise that a move must await first, while the event loop is starved. */
  backPressure(): Promise<void> | undefined;
}

/** The position in one opened source, in seconds. It is at a seek's target at once, while the backend catches up. */
export class Playhead {
  /** Advances with each seek and step. */
  readonly seeks = new Revision();
  /** Resolves when the latest seek has completed. */
  landing?: Promise<void>;
  /** Replaces the backend's `currentTime` during trick play. */
  clock?: () => number;

  readonly #playback: Playback;
  readonly #signal: AbortSignal;
  readonly #listener: PlayheadListener;
  #target?: number;
  #least = 0;
  #most = Infinity;
  /** Aborts when a newer seek or step comes. */
  #newest?: AbortController;
  /** The seek or step that the backend is running. */
  #underWay?: Promise<void>;
  #frames?: Frames;
  #isAnnounced = false;
  #isStep = false;

  #lastStep?: Promise<boolean>;
  #stepping?: AbortController;

  constructor(playback: Playback, signal: AbortSignal, listener: PlayheadListener) {
    this.#playback = playback;
    this.#signal = signal;
    this.#listener = listener;
    signal.addEventListener('abort', () => this.cancelSteps());
  }

  get time(): number {
    return this.#target ?? Math.max(this.#least, Math.min(this.shownTime, this.#most));
  }

  /** Reports at least `time` (exactly, if `isExact`) until the next seek, since points are reached a moment early or late. */
  countAsAt(time: number, isExact = false): void {
    this.#least = time;
    this.#most = isExact ? time : Infinity;
  }

  /** The position is pinned to an exact point's time; the backend's own is slightly off. */
  get isPinned(): boolean {
    return this.#most < Infinity;
  }

  useClock(clock?: () => number): void {
    this.clock = clock;
    this.countAsAt(0);
    this.seeks.advance();
  }

  /** The backend's actual position, ignoring any pending seek. */
  get shownTime(): number {
    return this.clock?.() ?? this.overlay?.time ?? this.#playback.currentTime;
  }

  get overlay(): FrameOverlay | undefined {
    return this.#frames?.overlay;
  }

  get canStep(): boolean {
    return !!(this.#playback.step ?? this.#playback.frames);
  }

  /** The backend is still at the end during a seek away from it. `play()` would restart a `<video>` from 0. */
  get isLeavingEnd(): boolean {
    return !this.atEnd && this.#playback.duration - this.shownTime < END_TOLERANCE_SECONDS;
  }

  get seeking(): boolean {
    return this.#target !== undefined;
  }

  /** A seek is pending. Unlike a step, which may be cancelled, it is sure to end at `time`. */
  get isOnItsWay(): boolean {
    return this.seeking && !this.#isStep;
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
    // While the duration grows, a `<video>` extends `seekable` one task before it reports the new duration.
    const end = Math.min(seekable.end(seekable.length - 1), this.#playback.duration);
    return Math.max(seekable.start(0), Math.min(time, end));
  }

  /** `onBegun` is called once the backend's seek has started, unless a newer seek supersedes it first. */
  seek(time: number, { isStep, onBegun }: { isStep: boolean; onBegun?: () => void }): void {
    const steps = isStep && this.canStep ? this.beginSteps() : void this.cancelSteps();
    void this.#landAt(time, false, async (overtaken) => {
      if (steps && ((await this.#paint(time, steps)) || overtaken.aborted)) return;
      const move = (): unknown => this.#playback.seek(time, overtaken);
      const moving = this.overlay?.liftAfter(move) ?? move();
      onBegun?.();
      await moving;
    });
  }

  readonly openFrames = once(async () => {
    this.#frames = await this.#playback.frames?.();
    return this.#frames;
  });

  /** Resolves `true` when the frame shows, and `false` if there is no such frame or the step was superseded. */
  step(step: Step): Promise<boolean> {
    const signal = this.beginSteps();
    this.#lastStep = this.#openSteps().then(
      (queue) => queue.add(step, signal),
      (error: unknown) => {
        this.#listener.warn('not-readable', messageOf(error));
        return false;
      },
    );
    return this.#lastStep;
  }

  /** The signal aborts at the next play, seek or load. */
  beginSteps(): AbortSignal {
    this.#stepping ??= new AbortController();
    return this.#signal.aborted ? this.#signal : this.#stepping.signal;
  }

  /** The position after the steps queued so far. Undefined if there are none, or they are cancelled. */
  timeAfterSteps(): Promise<number | undefined> | undefined {
    return this.#lastStep && this.#openSteps().then((queue) => queue.timeAfter());
  }

  /** Resolves when the seeks and steps requested so far have finished. */
  async settled(): Promise<void> {
    await this.#lastStep;
    await this.landing;
  }

  cancelSteps(): void {
    this.#stepping?.abort();
    this.#stepping = undefined;
    this.#lastStep = undefined;
  }

  /** Runs a step after the pending seeks. `move` must pass its target to `aim`, and stay if that returns false. */
  moveBy(move: (aim: Aim) => unknown): Promise<void> {
    return this.#landAt(this.time, true, (overtaken) =>
      move(
        (time) => !overtaken.aborted && !this.#signal.aborted && this.#listener.aimStep(time, () => this.#begin(time)),
      ),
    );
  }

  /** Paints the decoded frame at `time`, which is quicker than a seek. Resolves false if it cannot. */
  async #paint(time: number, steps: AbortSignal): Promise<boolean> {
    const painting = this.openFrames().then((frames) => frames?.aimedStep?.({ at: time }, steps, () => true));
    return !!(await unlessAborted(steps, painting).catch(() => false));
  }

  #begin(time: number): void {
    this.#target = time;
    this.#isAnnounced = true;
    this.countAsAt(0);
    this.#listener.seeking();
  }

  readonly #openSteps = once(async () => {
    // Open the frames in parallel with the import, to save a round trip. The step reports any failure.
    void Promise.allSettled([this.openFrames()]);
    return new (await import('./step-queue.js')).StepQueue(this, this.#playback, this.#listener);
  });

  /** Runs one move at a time. Of those requested meanwhile, only the latest runs. */
  #landAt(time: number, isStep: boolean, move: (overtaken: AbortSignal) => unknown): Promise<void> {
    this.#newest?.abort();
    this.#newest = new AbortController();
    const overtaken = this.#newest.signal;
    this.seeks.advance();
    this.#target = time;
    this.#isStep = isStep;
    if (!isStep) this.#begin(time);
    this.landing = this.#land(move, overtaken);
    return this.landing;
  }

  async #land(move: (overtaken: AbortSignal) => unknown, overtaken: AbortSignal): Promise<void> {
    const backPressure = this.#listener.backPressure();
    if (backPressure) await backPressure;
    if (this.#underWay) await this.#underWay;
    if (overtaken.aborted || this.#signal.aborted) return;
    const underWay = this.#make(() => move(overtaken), overtaken);
    this.#underWay = underWay;
    await underWay;
    if (this.#underWay === underWay) this.#underWay = undefined;
    if (overtaken.aborted || this.#signal.aborted) return;
    const wasAnnounced = this.#isAnnounced;
    this.#target = undefined;
    this.#isAnnounced = false;
    this.#listener.seeked(wasAnnounced);
  }

  async #make(move: () => unknown, overtaken: AbortSignal): Promise<void> {
    try {
      await unlessAborted(this.#signal, move());
    } catch (error) {
      if (error !== overtaken.reason) this.#listener.failed(error);
    }
  }
}
