import type { Frame, FrameReader, FrameSource } from './frame-source.js';
import { EPSILON, isSameFrame, walk, type Timeline } from './frame-times.js';

/** The most that one player holds: 64 frames of 1080p in 8-bit 4:2:0, or 16 of 4K. */
const HELD_BYTES = 192 * 2 ** 20;
const MOST_FRAMES = 64;
/** For the first plan, before a frame has told its size. */
const USUAL_BYTES_PER_PIXEL = 1.5;
/** Decoding on is quick, so a few frames ahead are enough. */
const LEAD_FRAMES = 8;
/** Up to this far from what is held, a frame is reached by decoding on or back, and not by starting anew. */
const NEAR_SECONDS = 1;

/** 1 is forwards, and -1 backwards. */
export type Direction = 1 | -1;

/** Holds an unbroken run of decoded frames around the position, and fills it ahead in the direction of travel. */
export class FrameWindow {
  readonly #source: FrameSource;
  readonly #timeline: Timeline;
  #held: Frame[] = [];
  #frameBytes: number;
  #wanted = 0;
  #direction: Direction = 1;
  /** The one decoder at work. */
  #reader?: FrameReader;
  /** The reader's next frame is the one after those held. */
  #isReaderAtEnd = false;
  /** The one piece of work under way. It tells whether it added a frame. */
  #filling?: Promise<boolean>;
  #isClosed = false;

  constructor(source: FrameSource, timeline: Timeline, pixels: number) {
    this.#source = source;
    this.#timeline = timeline;
    this.#frameBytes = pixels * USUAL_BYTES_PER_PIXEL;
  }

  /** The frame with that timestamp, unless the decoder gives none. It may be closed at the next call. */
  async get(time: number, direction: Direction): Promise<Frame | undefined> {
    this.#wanted = time;
    this.#direction = direction;
    if (this.#filling && this.#index < 0 && !this.#isNear(time)) this.#closeReader();
    while (this.#index < 0 && this.#filling) await this.#filling;
    while (this.#index < 0 && !this.#isClosed) {
      if (!(await this.#fill(() => this.#approach(time)))) return undefined;
    }
    return this.#held[this.#index];
  }

  /** To be called when the frame has been shown. Trouble is left for the `get` that meets it. */
  async fillAhead(): Promise<void> {
    try {
      while (!this.#filling && !this.#isClosed && this.#runsShort) {
        if (!(await this.#fill(() => (this.#direction > 0 ? this.#append() : this.#prepend())))) return;
      }
    } catch {
      this.#closeReader();
    }
  }

  close(): void {
    this.#isClosed = true;
    this.#closeReader();
    this.#dropAll();
  }

  get #capacity(): number {
    return Math.max(2, Math.min(MOST_FRAMES, Math.floor(HELD_BYTES / this.#frameBytes)));
  }

  get #index(): number {
    return this.#held.findIndex(({ time }) => isSameFrame(time, this.#wanted));
  }

  /** Going back takes a run from the key frame, which has to begin while half of the window is still left. */
  get #runsShort(): boolean {
    const index = this.#index;
    if (index < 0) return false;
    if (this.#direction < 0) return index < this.#capacity / 2 - 1;
    return this.#held.length - 1 - index < Math.min(LEAD_FRAMES, this.#capacity / 4);
  }

  #isNear(time: number): boolean {
    const [first, last] = [this.#held.at(0), this.#held.at(-1)];
    return !!first && !!last && time > first.time - NEAR_SECONDS && time < last.time + NEAR_SECONDS;
  }

  #fill(work: () => Promise<boolean>): Promise<boolean> {
    this.#filling = work().finally(() => {
      this.#filling = undefined;
    });
    return this.#filling;
  }

  async #approach(time: number): Promise<boolean> {
    const last = this.#held.at(-1);
    if (last && time > last.time && this.#isNear(time)) return this.#append();
    const isSkipped = !!last && time > this.#held[0]!.time && time < last.time;
    return !isSkipped && this.#startAt(time);
  }

  /** The frames on the way from the key frame cost nothing more, so the last of them are kept for a step back. */
  async #startAt(time: number): Promise<boolean> {
    this.#dropAll();
    const reach = Math.floor(this.#capacity * (this.#direction > 0 ? 0.5 : 0.9));
    const { frame: back } = await walk(this.#timeline, time, -reach);
    const from = Math.min(time, Math.max(back, await this.#source.cheapTimeAt(time)));
    const reader = this.#openReader(from);
    this.#isReaderAtEnd = true;
    while ((this.#held.at(-1)?.time ?? -Infinity) < time - EPSILON) {
      if (!(await this.#appendFrom(reader))) return false;
    }
    return this.#index >= 0;
  }

  async #append(): Promise<boolean> {
    const reader = (this.#isReaderAtEnd && this.#reader) || this.#openReader(this.#held.at(-1)!.time);
    this.#isReaderAtEnd = true;
    return this.#appendFrom(reader);
  }

  async #appendFrom(reader: FrameReader): Promise<boolean> {
    for (;;) {
      const frame = await this.#take(reader);
      if (!frame) return false;
      if (frame.time > (this.#held.at(-1)?.time ?? -Infinity) + EPSILON) {
        this.#held.push(frame);
        while (this.#held.length > this.#capacity) this.#held.shift()?.close();
        return true;
      }
      frame.close();
    }
  }

  async #prepend(): Promise<boolean> {
    const until = this.#held[0]!.time;
    const room = Math.floor(this.#capacity / 2);
    const { frame: back } = await walk(this.#timeline, until, -room);
    if (isSameFrame(back, until)) return false;
    // A run stays within one group of pictures, unless groups are so short that it costs little to take in several.
    const key = await this.#source.cheapTimeAt(until - 2 * EPSILON);
    const isWithinReach = back - (await this.#source.cheapTimeAt(back)) < until - back;
    const reader = this.#openReader(isWithinReach ? back : Math.max(back, key));

    const earlier: Frame[] = [];
    try {
      for (;;) {
        const frame = await this.#take(reader);
        if (!frame) return false;
        if (frame.time > until - EPSILON) {
          frame.close();
          break;
        }
        earlier.push(frame);
        if (!this.#makeRoomFor(earlier.length)) earlier.shift()?.close();
      }
      const hasGained = earlier.length > 0;
      this.#held.unshift(...earlier.splice(0));
      return hasGained;
    } finally {
      for (const frame of earlier) frame.close();
      this.#closeReader();
    }
  }

  /** Drops frames from the far end, but never the one that is wanted. */
  #makeRoomFor(count: number): boolean {
    const isFull = (): boolean => this.#held.length + count > this.#capacity;
    while (isFull() && this.#held.length > 1 && this.#held.at(-1)!.time > this.#wanted + EPSILON)
      this.#held.pop()?.close();
    return !isFull();
  }

  async #take(reader: FrameReader): Promise<Frame | undefined> {
    const frame = await reader.next();
    if (frame && reader === this.#reader) {
      this.#frameBytes = frame.bytes;
      return frame;
    }
    frame?.close();
    return undefined;
  }

  #openReader(from: number): FrameReader {
    this.#closeReader();
    if (this.#isClosed) throw new DOMException('The frames have been let go.', 'AbortError');
    this.#reader = this.#source.readFrom(from);
    return this.#reader;
  }

  #closeReader(): void {
    this.#reader?.close();
    this.#reader = undefined;
    this.#isReaderAtEnd = false;
  }

  #dropAll(): void {
    for (const frame of this.#held.splice(0)) frame.close();
  }
}
