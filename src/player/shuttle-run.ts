import { JUST_BEFORE } from '../frames/frame-times.js';
import { nextPaint } from '../frames/painter.js';
import { unlessAborted } from '../util/abort.js';
import { delay } from '../util/delay.js';
import type { Media } from './attempt.js';
import type { Frames } from './frames.js';

/** How often the clock is looked at. */
const TICK_MS = 8;
/** Up to this speed every frame is worth decoding. */
const FASTEST_EXACT_SPEED = 2;
/** How much each new frame counts in the estimate of how long one takes. */
const SMOOTHING = 0.5;
const MOST_DELAY_SECONDS = 0.24;

/** A player in a run. */
export interface Rider {
  readonly media: Media;
  /** The clock may not get past these for now. */
  readonly bounds: readonly [least: number, most: number];
  advance(time: number, speed: number): void;
  fail(): void;
}

/** The clock of a shuttle, which shows the frames of one instant in all of its players. It keeps time by dropping frames. */
export class ShuttleRun {
  readonly #riders = new Set<Rider>();
  #speed = 0;
  #position: number;
  /** When the clock was at `#position`. It stands until the first frame shows, and while a player seeks. */
  #since?: number;
  /** Aborts when what is being decoded is no longer wanted. */
  #leg = new AbortController();
  /** How long it takes to show a frame that is no key frame, in seconds. */
  #latency = 0;
  /** The position whose frames show. */
  #shown?: number;

  constructor(time: number) {
    this.#position = time;
  }

  get time(): number {
    const elapsed = this.#since === undefined ? 0 : (performance.now() - this.#since) / 1000;
    return this.#within(this.#position + elapsed * this.#speed);
  }

  board(rider: Rider, speed: number): void {
    const isFirst = !this.#riders.size;
    this.#position = this.time;
    this.#since &&= performance.now();
    if (Math.sign(speed) !== Math.sign(this.#speed) || !this.#riders.has(rider)) this.jumpTo(this.#position);
    this.#speed = speed;
    this.#riders.add(rider);
    if (!isFirst) return;
    void this.#keepTime();
    void this.#showFrames();
  }

  leave(rider: Rider): void {
    this.#position = this.time;
    this.#since &&= performance.now();
    this.#riders.delete(rider);
    this.#startLeg();
  }

  jumpTo(time: number): void {
    this.#position = time;
    this.#since = undefined;
    this.#shown = undefined;
    this.#startLeg();
  }

  #startLeg(): void {
    this.#leg.abort();
    this.#leg = new AbortController();
  }

  #within(time: number): number {
    const riders = [...this.#riders];
    if (this.#speed < 0) return Math.max(time, ...riders.map(({ bounds }) => Math.min(bounds[0], this.#position)));
    const longest = Math.max(this.#position, ...riders.map(({ media }) => media.playback.duration));
    return Math.min(time, longest, ...riders.map(({ bounds }) => Math.max(bounds[1], this.#position)));
  }

  async #keepTime(): Promise<void> {
    while (this.#riders.size) {
      await delay(TICK_MS);
      const { time } = this;
      for (const rider of this.#riders) if (this.#since !== undefined) rider.advance(time, this.#speed);
    }
  }

  async #showFrames(): Promise<void> {
    while (this.#riders.size) {
      const { signal } = this.#leg;
      const media = Array.from(this.#riders, (rider) => rider.media);
      try {
        await unlessAborted(signal, this.#showNext(media, signal));
      } catch {
        for (const rider of this.#riders) if (!signal.aborted) rider.fail();
      }
      // A frame that is painted over before the screen has it is lost.
      await (document.hidden ? delay(TICK_MS) : nextPaint(document.documentElement));
    }
  }

  /** Backwards at normal speed, a short delay is made up for by showing the frames sooner. */
  async #withoutSkipping(time: number, frames?: Frames): Promise<number> {
    const shown = this.#shown ?? NaN;
    const mayCatchUp = this.#speed < 0 && this.#speed >= -1 && shown - time < MOST_DELAY_SECONDS && !!frames?.shuttling;
    return mayCatchUp ? Math.max(time, (await frames.describe(shown)).time / 1000 - JUST_BEFORE) : time;
  }

  async #showNext(all: readonly Media[], signal: AbortSignal): Promise<void> {
    for (const { playhead } of all) while (playhead.seeking && !signal.aborted) await playhead.landing;
    const shown = all.filter(({ playback }) => playback.width);
    const frames = await Promise.all(shown.map(({ playhead }) => playhead.openFrames()));
    const speed = this.#speed;
    const began = performance.now();
    const isFast = Math.abs(speed) > FASTEST_EXACT_SPEED && this.#since !== undefined;
    const lead = isFast ? this.#latency * speed : 0;
    const wanted = await this.#withoutSkipping(this.#within(this.time + lead), frames[0]);
    // A key frame is there at once, and serves if it is no further off than the very frame would be by the time it came.
    const key = isFast ? await frames[0]?.shuttling?.keyFrameAt(wanted) : undefined;
    const isKey = key !== undefined && wanted - key < Math.abs(lead) && key === this.#within(key);
    const time = isKey ? key : wanted;
    if (signal.aborted) return;

    const paints = await Promise.all(
      shown.map(async ({ playhead, playback }, index) => {
        const at = playhead.clamp(time);
        const paint = await frames[index]?.shuttling?.prepare(at, speed, playhead.beginSteps());
        if (paint || signal.aborted) return paint;
        const seek = (): unknown => playback.seek(at, signal);
        return void (await (playhead.overlay?.liftAfter(seek) ?? seek()));
      }),
    );
    if (signal.aborted) return;
    for (const paint of paints) paint?.();
    this.#shown = time;
    if (!isKey) this.#latency += ((performance.now() - began) / 1000 - this.#latency) * SMOOTHING;
    this.#since ??= performance.now();
  }
}
