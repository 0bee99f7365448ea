import { Revision } from '../util/revision.js';
import { Wakeup } from '../util/wakeup.js';
import type { Frame, FrameReader, FrameSource } from './frame-source.js';
import { EPSILON } from './frame-times.js';

const MEBIBYTE = 2 ** 20;
/** The buffer's limit while paused: 64 frames of 1080p in 8-bit 4:2:0, or 16 of 4K. */
const AT_REST = { bytes: 192 * MEBIBYTE, least: 2, most: 64 };
/** While paused, a few frames ahead are enough, as decoding forward is quick. */
const AHEAD_AT_REST = { bytes: 48 * MEBIBYTE, least: 1, most: 8 };
/** During playback, enough to cover a slow frame or read: 10 frames of 1080p. */
const AHEAD_IN_PLAYBACK = { bytes: 32 * MEBIBYTE, least: 4, most: 48 };
/** Frames kept behind the position, as the clock may stop slightly before the frame that was painted last. */
const BEHIND_IN_PLAYBACK = 3;
/** The share of the buffer that keeps frames from before the target, for steps back. They are decoded anyway. */
const KEPT_SHARE = { seek: 0.08, forward: 0.5, backward: 0.9, shuttle: 0.9 };
/** The share of the buffer that each backward refill adds. A shuttle can drop the frames that it has shown. */
const PREPENDED_SHARE = { steps: 0.5, shuttle: 0.8 };
/** Up to this far ahead, decoding forward is quicker than looking for a key frame. */
const NEAR_AHEAD_SECONDS = 0.5;
/** A move up to this far before the buffer counts as a step back, with more likely to follow. */
const NEAR_BEHIND_SECONDS = 1;
// Estimates, until real frames have been decoded.
const USUAL_BYTES_PER_PIXEL = 1.5;
const USUAL_FRAME_SECONDS = 0.04;

/** How the position was reached, which predicts the next one. `shuttle` is reverse playback. */
export type Move = keyof typeof KEPT_SHARE;

/** Holds consecutive decoded frames around a position, and decodes ahead in the direction of travel. */
export class FrameBuffer {
  readonly #source: FrameSource;
  readonly #onChange?: () => void;
  readonly #changed = new Wakeup();
  readonly #loads = new Revision();
  #frames: Frame[] = [];
  /** The earliest time that the buffer covers. Its first frame may have a later timestamp. */
  #start = Infinity;
  #position = 0;
  #move: Move | 'playback' = 'seek';
  #frameBytes: number;
  #frameSeconds = USUAL_FRAME_SECONDS;
  #reader?: FrameReader;
  /** Ends the loop that fills the buffer. */
  #filling?: AbortController;
  #prepending?: Promise<boolean>;
  #isHurried = false;
  #hasLastFrame = false;
  #failure?: { error: unknown };

  /** `pixels` is a frame's width times its height. `onChange` is called after each frame, and at the end or a failure. */
  constructor(source: FrameSource, pixels: number, onChange?: () => void) {
    this.#source = source;
    this.#frameBytes = pixels * USUAL_BYTES_PER_PIXEL;
    this.#onChange = onChange;
  }

  /** The time of the newest frame. */
  get reached(): number {
    return this.#frames.at(-1)?.time ?? this.#start;
  }

  get hasLastFrame(): boolean {
    return this.#hasLastFrame;
  }

  /** Moves to `time`, and returns the frame that shows there. Undefined if a later call or `close()` comes first. */
  async load(time: number, move: Move, signal?: AbortSignal): Promise<Frame | undefined> {
    this.#loads.advance();
    const isNewest = this.#loads.mark();
    const start = await this.#newStartFor(time, move, signal);
    if (!isNewest()) return undefined;
    this.#moveTo(time, move);
    if (start !== undefined) this.restart(start);
    while (isNewest() && !this.covers(time)) await this.#changed.wait();
    return isNewest() ? this.frameAt(time) : undefined;
  }

  /** Follows the clock of playback. */
  advance(time: number): void {
    this.#moveTo(time, 'playback');
  }

  /** Drops all frames, and decodes from `time` on. */
  restart(time: number, isHurried = false): void {
    this.#clear();
    this.#start = time;
    this.#isHurried = isHurried;
    this.#filling = new AbortController();
    void this.#fill(this.#filling.signal);
  }

  /** Whether the frame at `time` has been decoded. Throws if the decoder has failed before it. */
  covers(time: number): boolean {
    if (this.#frames.length && this.reached > time - EPSILON) return true;
    if (this.#failure) throw this.#failure.error;
    return this.#hasLastFrame;
  }

  /** The last buffered frame at or before `time`, or else the first. */
  frameAt(time: number): Frame | undefined {
    return this.#frames.findLast((frame) => frame.time <= time + EPSILON) ?? this.#frames[0];
  }

  frameAfter(time: number): Frame | undefined {
    return this.#frames.find((frame) => frame.time > time + EPSILON);
  }

  close(): void {
    this.#loads.advance();
    this.#clear();
  }

  /** The number of buffered frames at or before the position. */
  get #passed(): number {
    return this.#frames.findLastIndex((frame) => frame.time <= this.#position + EPSILON) + 1;
  }

  get #wantsLater(): boolean {
    if (this.#hasLastFrame || this.#failure) return false;
    if (this.#move === 'backward' || this.#move === 'shuttle') return !this.covers(this.#position);
    const wanted = this.#framesIn(this.#move === 'playback' ? AHEAD_IN_PLAYBACK : AHEAD_AT_REST);
    return this.#frames.length - this.#passed < wanted;
  }

  /** A backward refill decodes from a key frame and is slow, so it starts while half of the buffer is still left. */
  get #wantsEarlier(): boolean {
    const hasEarlier = (this.#frames[0]?.time ?? 0) > EPSILON;
    if (this.#move === 'shuttle') return hasEarlier;
    return this.#move === 'backward' && hasEarlier && this.#passed < this.#framesIn(AT_REST) / 2;
  }

  #framesIn({ bytes, least, most }: typeof AT_REST): number {
    return Math.max(least, Math.min(most, Math.floor(bytes / this.#frameBytes)));
  }

  /** The duration of a share of the full buffer, in seconds. */
  #secondsIn(share: number): number {
    return Math.floor(this.#framesIn(AT_REST) * share) * this.#frameSeconds;
  }

  /** The time at which to restart decoding, or undefined if the current run reaches `time` sooner. */
  async #newStartFor(time: number, move: Move, signal?: AbortSignal): Promise<number | undefined> {
    const isJustBefore = (): boolean => time < this.#start - EPSILON && time > this.#start - NEAR_BEHIND_SECONDS;
    // Wait for a backward refill: it may bring the wanted frame, or evict it if that is a later one.
    if (this.#prepending && (isJustBefore() || time > this.#position)) {
      // Leave shuttle mode, in which the refill would wait for room.
      this.#moveTo(Math.min(time, this.#position), 'backward');
      await this.#prepending;
    }
    const isAhead = (): boolean => !this.#isHurried && time >= this.#start - EPSILON;
    if (isAhead() && time <= this.reached + NEAR_AHEAD_SECONDS) return undefined;
    if (time <= 0) return time;
    const key = await this.#source.keyFrameAt(time, signal);
    if (isAhead() && key <= this.reached) return undefined;
    return Math.min(time, Math.max(key, time - this.#secondsIn(KEPT_SHARE[isJustBefore() ? 'backward' : move])));
  }

  #moveTo(position: number, move: Move | 'playback'): void {
    this.#position = position;
    this.#move = move;
    this.#dropPassed();
    this.#changed.wake();
  }

  async #fill(signal: AbortSignal): Promise<void> {
    let mayPrepend = true;
    while (!signal.aborted) {
      if (this.#wantsLater) {
        await this.#append(signal);
      } else if (mayPrepend && this.#wantsEarlier) {
        // Ignore the error: the `load()` that needs those frames meets it again and reports it.
        this.#prepending = this.#prepend(signal).catch(() => false);
        mayPrepend = await this.#prepending;
        if (!signal.aborted) this.#prepending = undefined;
      } else {
        await this.#changed.wait();
      }
    }
  }

  async #append(signal: AbortSignal): Promise<void> {
    try {
      this.#reader ??= this.#source.readFrom(this.reached, this.#isHurried);
      const frame = await this.#reader.next();
      // A reader that was reopened at the newest frame returns that frame again.
      const isKnown = frame && this.#frames.length > 0 && frame.time < this.reached + EPSILON;
      if (signal.aborted || isKnown) return frame?.close();
      if (frame) this.#push(frame);
      else this.#hasLastFrame = true;
    } catch (error) {
      if (signal.aborted) return;
      this.#failure = { error };
    }
    this.#changed.wake();
    this.#onChange?.();
  }

  #push(frame: Frame): void {
    const [first] = this.#frames;
    if (first) this.#frameSeconds = (frame.time - first.time) / this.#frames.length;
    this.#frameBytes = frame.bytes;
    this.#frames.push(frame);
    this.#dropPassed();
  }

  /** Decodes frames from before the buffer into it, and returns whether there were any. */
  async #prepend(signal: AbortSignal): Promise<boolean> {
    const until = this.#frames[0]!.time;
    const back = Math.max(0, until - this.#secondsIn(PREPENDED_SHARE[this.#move === 'shuttle' ? 'shuttle' : 'steps']));
    // Stay within one GOP, unless GOPs are so short that decoding several costs little.
    const key = await this.#source.keyFrameAt(until - 2 * EPSILON, signal);
    const isWithinReach = back - (await this.#source.keyFrameAt(back, signal)) < until - back;
    signal.throwIfAborted();
    this.#closeReader();
    const reader = this.#source.readFrom(isWithinReach ? back : Math.max(back, key));
    this.#reader = reader;
    const earlier: Frame[] = [];
    try {
      for (let frame = await reader.next(); frame; frame = await reader.next()) {
        earlier.push(frame);
        signal.throwIfAborted();
        if (frame.time > until - EPSILON) return this.#joinEarlier(earlier.splice(0, earlier.length - 1));
        while (this.#move === 'shuttle' && !signal.aborted && !this.#makeRoomFor(earlier.length))
          await this.#changed.wait();
        signal.throwIfAborted();
        if (!this.#makeRoomFor(earlier.length)) earlier.shift()?.close();
      }
      return false;
    } finally {
      for (const frame of earlier) frame.close();
      if (!signal.aborted) this.#closeReader();
    }
  }

  #joinEarlier(frames: readonly Frame[]): boolean {
    this.#frames.unshift(...frames);
    this.#start = Math.min(this.#start, this.#frames[0]!.time);
    return frames.length > 0;
  }

  /** Drops the latest frames until `count` more fit, but never the one at the position. Returns whether they fit. */
  #makeRoomFor(count: number): boolean {
    const isFull = (): boolean => this.#frames.length + count > this.#framesIn(AT_REST);
    while (isFull() && this.#frames.length > Math.max(1, this.#passed)) {
      this.#frames.pop()?.close();
      this.#hasLastFrame = false;
    }
    return !isFull();
  }

  #dropPassed(): void {
    const isPlaying = this.#move === 'playback';
    const excess = isPlaying ? this.#passed - BEHIND_IN_PLAYBACK : this.#frames.length - this.#framesIn(AT_REST);
    const dropped = this.#frames.splice(0, Math.min(excess, this.#passed - 1));
    for (const frame of dropped) frame.close();
    if (dropped.length) this.#start = this.#frames[0]!.time;
  }

  #closeReader(): void {
    this.#reader?.close();
    this.#reader = undefined;
  }

  #clear(): void {
    this.#filling?.abort();
    this.#closeReader();
    for (const frame of this.#frames.splice(0)) frame.close();
    this.#start = Infinity;
    this.#prepending = undefined;
    this.#hasLastFrame = false;
    this.#failure = undefined;
    this.#changed.wake();
  }
}
