import { Wakeup } from '../util/wakeup.js';
import type { Frame, FrameReader } from './frame-source.js';
import { EPSILON } from './frame-times.js';

const MEBIBYTE = 2 ** 20;
/** How much is decoded ahead, to last through a slow frame or a read. In 1080p that is 10 frames. */
const AHEAD = { bytes: 32 * MEBIBYTE, least: 4, most: 48 };
/** How much is kept for steps back. */
const BEHIND_AT_REST = { bytes: 128 * MEBIBYTE, least: 2, most: 64 };
/** The clock may turn out to have stopped a little before the frame that was painted last. */
const BEHIND_IN_MOTION = 3;

const framesIn = ({ bytes, least, most }: typeof AHEAD, frame: Frame): number =>
  Math.max(least, Math.min(most, Math.floor(bytes / frame.bytes)));

/** The frames of one run of a decoder, as far as they lie around a position that moves. */
export class Reel {
  /** It has the frame that shows at this time, and all after it. */
  start: number;
  hasEnded = false;
  readonly isHurried: boolean;
  readonly #reader: FrameReader;
  readonly #frames: Frame[] = [];
  readonly #changed = new Wakeup();
  #position: number;
  #isAtRest = true;
  #failure?: { error: unknown };

  /** `onChange` is called when a frame has come, and when no more will. */
  constructor(reader: FrameReader, start: number, isHurried: boolean, onChange: () => void) {
    this.#reader = reader;
    this.start = start;
    this.#position = start;
    this.isHurried = isHurried;
    void this.#fill(onChange);
  }

  /** The time of the newest frame. */
  get reached(): number {
    return this.#frames.at(-1)?.time ?? this.start;
  }

  /** How long the frames last that can be kept for steps back. */
  get spanAtRest(): number {
    const [first] = this.#frames;
    if (!first || this.#frames.length < 2) return 0;
    return ((this.reached - first.time) / (this.#frames.length - 1)) * framesIn(BEHIND_AT_REST, first);
  }

  /** Whether the frame at `time` is known to be there. Throws if the decoder has failed before it. */
  covers(time: number): boolean {
    if (this.frameAfter(time)) return true;
    if (this.#failure) throw this.#failure.error;
    return this.hasEnded;
  }

  /** The last frame so far that begins by `time`, or else the first. */
  frameAt(time: number): Frame | undefined {
    return this.#frames.findLast((frame) => frame.time <= time + EPSILON) ?? this.#frames[0];
  }

  frameAfter(time: number): Frame | undefined {
    return this.#frames.find((frame) => frame.time > time + EPSILON);
  }

  moveTo(position: number, { isAtRest }: { isAtRest: boolean }): void {
    this.#position = position;
    this.#isAtRest = isAtRest;
    this.#dropPassed();
    this.#changed.wake();
  }

  /** Resolves when it covers its position, wherever that has moved meanwhile. */
  async arrival(): Promise<void> {
    while (!this.covers(this.#position)) await this.#changed.wait();
  }

  close(): void {
    this.hasEnded = true;
    this.#failure = undefined;
    for (const frame of this.#frames.splice(0)) frame.close();
    this.#reader.close();
    this.#changed.wake();
  }

  get #passed(): number {
    return this.#frames.findLastIndex((frame) => frame.time <= this.#position + EPSILON) + 1;
  }

  get #isFull(): boolean {
    const last = this.#frames.at(-1);
    return !!last && this.#frames.length - this.#passed >= framesIn(AHEAD, last);
  }

  async #fill(onChange: () => void): Promise<void> {
    while (!this.hasEnded) {
      if (this.#isFull) {
        await this.#changed.wait();
        continue;
      }
      const frame = await this.#reader.next().catch((error: unknown) => {
        this.#failure = { error };
      });
      if (this.hasEnded) return frame?.close();
      if (frame) this.#frames.push(frame);
      else this.hasEnded = true;
      this.#dropPassed();
      this.#changed.wake();
      onChange();
    }
  }

  #dropPassed(): void {
    const [first] = this.#frames;
    const kept = first && this.#isAtRest ? framesIn(BEHIND_AT_REST, first) : BEHIND_IN_MOTION;
    const dropped = this.#frames.splice(0, this.#passed - kept);
    for (const frame of dropped) frame.close();
    if (dropped.length) this.start = this.#frames[0]!.time;
  }
}
