import { JUST_BEFORE } from '../frames/frame-times.js';
import { nextPaint } from '../frames/painter.js';
import { unlessAborted } from '../util/abort.js';
import type { Clock } from '../util/clock.js';
import type { Media } from './attempt.js';
import type { Frames } from './frames.js';

const TICK_MS = 8;
/** Up to this speed every frame is worth decoding. */
const FASTEST_EXACT_SPEED = 2;
/** The weight of each new sample in the moving average `#latency`. */
const SMOOTHING = 0.5;
const MOST_DELAY_SECONDS = 0.24;

/** A player that follows this clock. */
export interface ClockUser {
  readonly media: Media;
  /** The range that the clock must currently stay in. */
  readonly bounds: readonly [least: number, most: number];
  readonly isHeld: boolean;
  advance(time: number, speed: number): void;
  fail(): void;
}

/** The clock of trick play. It keeps all its players on the same time, and drops frames to keep up. */
export class TrickPlayClock {
  readonly #users = new Set<ClockUser>();
  readonly #clock: Clock;
  #speed = 0;
  #position = 0;
  /** When the clock was at `#position`. Undefined while stopped: until the first frame, and during a seek or hold. */
  #since?: number;
  /** Aborts when what is being decoded is no longer wanted. */
  #decoding = new AbortController();
  /** The average time to decode and show a non-key frame, in seconds. */
  #latency = 0;
  /** The position of the frames on screen. */
  #shown?: number;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get isInUse(): boolean {
    return this.#users.size > 0;
  }

  get time(): number {
    const elapsed = this.#since === undefined ? 0 : (this.#clock.now() - this.#since) / 1000;
    return this.#within(this.#position + elapsed * this.#speed);
  }

  add(user: ClockUser, speed: number): void {
    const isFirst = !this.#users.size;
    this.#position = this.time;
    this.#since &&= this.#clock.now();
    if (Math.sign(speed) !== Math.sign(this.#speed) || !this.#users.has(user)) this.jumpTo(this.#position);
    this.#speed = speed;
    this.#users.add(user);
    if (!isFirst) return;
    void this.#keepTime();
    void this.#showFrames();
  }

  delete(user: ClockUser): void {
    this.#position = this.time;
    this.#since &&= this.#clock.now();
    this.#users.delete(user);
    this.#restartDecoding();
  }

  stand(): void {
    this.#position = this.time;
    this.#since = undefined;
  }

  jumpTo(time: number): void {
    this.#position = time;
    this.#since = undefined;
    this.#shown = undefined;
    this.#restartDecoding();
  }

  #restartDecoding(): void {
    this.#decoding.abort();
    this.#decoding = new AbortController();
  }

  #tick(): Promise<void> {
    return new Promise((resolve) => this.#clock.after(TICK_MS, resolve));
  }

  #within(time: number): number {
    const users = [...this.#users];
    if (this.#speed < 0) return Math.max(time, ...users.map(({ bounds }) => Math.min(bounds[0], this.#position)));
    const longest = Math.max(this.#position, ...users.map(({ media }) => media.playback.duration));
    return Math.min(time, longest, ...users.map(({ bounds }) => Math.max(bounds[1], this.#position)));
  }

  async #keepTime(): Promise<void> {
    while (this.#users.size) {
      await this.#tick();
      const { time } = this;
      for (const user of this.#users) if (this.#since !== undefined) user.advance(time, this.#speed);
    }
  }

  async #showFrames(): Promise<void> {
    while (this.#users.size) {
      const { signal } = this.#decoding;
      const media = Array.from(this.#users, (user) => user.media);
      try {
        await unlessAborted(signal, this.#showNext(media, signal));
      } catch {
        for (const user of this.#users) if (!signal.aborted) user.fail();
      }
      // Wait for the next paint, or this frame could be overwritten before it is displayed.
      const isPainted = !document.hidden && media.some(({ playback }) => playback.picture);
      await (isPainted ? nextPaint(document.documentElement) : this.#tick());
    }
  }

  /** In reverse at up to 1×, catches up on a lag of under 240 ms frame by frame instead of dropping frames. */
  async #withoutSkipping(time: number, frames?: Frames): Promise<number> {
    const shown = this.#shown ?? NaN;
    const mayCatchUp = this.#speed < 0 && this.#speed >= -1 && shown - time < MOST_DELAY_SECONDS && !!frames?.trickPlay;
    return mayCatchUp ? Math.max(time, (await frames.describe(shown)).time / 1000 - JUST_BEFORE) : time;
  }

  async #showNext(all: readonly Media[], signal: AbortSignal): Promise<void> {
    await Promise.all(all.map(({ playhead }) => playhead.settled()));
    if (all.some(({ playhead }) => playhead.seeking) || [...this.#users].some(({ isHeld }) => isHeld)) return;
    const shown = all.filter(({ playback }) => playback.width);
    const frames = await Promise.all(shown.map(({ playhead }) => playhead.openFrames()));
    const speed = this.#speed;
    const began = this.#clock.now();
    const isFast = Math.abs(speed) > FASTEST_EXACT_SPEED && this.#since !== undefined;
    const lead = isFast ? this.#latency * speed : 0;
    const wanted = await this.#withoutSkipping(this.#within(this.time + lead), frames[0]);
    // A key frame decodes quickly, so use it if it is closer than the clock would move while decoding the exact one.
    const key = isFast ? await frames[0]?.trickPlay?.keyFrameAt(wanted) : undefined;
    const isKey = key !== undefined && wanted - key < Math.abs(lead) && key === this.#within(key);
    const time = isKey ? key : wanted;
    if (signal.aborted) return;

    const paints = await Promise.all(
      shown.map(async ({ playhead, playback }, index) => {
        const at = playhead.clamp(time);
        const paint = await frames[index]?.trickPlay?.prepare(at, speed, playhead.beginSteps());
        if (paint || signal.aborted) return paint;
        const seek = (): unknown => playback.seek(at, signal);
        return void (await (playhead.overlay?.liftAfter(seek) ?? seek()));
      }),
    );
    if (signal.aborted) return;
    for (const paint of paints) paint?.();
    this.#shown = time;
    if (!isKey) this.#latency += ((this.#clock.now() - began) / 1000 - this.#latency) * SMOOTHING;
    if (![...this.#users].some(({ isHeld }) => isHeld)) this.#since ??= this.#clock.now();
  }
}
