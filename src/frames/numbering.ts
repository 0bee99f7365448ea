import type { FrameInfo } from '../player/frames.js';
import { once } from '../util/once.js';
import { fromTimecode, toTimecode } from '../util/timecode.js';
import { isOnGrid, steadyRateOf } from './frame-rate.js';
import { EPSILON, frameAfter, isSameFrame, JUST_BEFORE, walk, type Timeline } from './frame-times.js';

/** The rate is measured over at least this many frames and seconds, which is enough to tell 59.94 from 60. */
const SAMPLE = { frames: 24, seconds: 3, mostFrames: 1000 };
/** Without a count, a frame gets a number only if the frame this far before it also fits the constant rate. */
const NEIGHBOURS = 8;
const FLOAT_ERROR = 0.001;

/** Converts between frame timestamps, frame numbers and timecodes. */
export class Numbering {
  readonly #timeline: Timeline;
  readonly #measureStart = once(() => this.#measure());
  /** Cached, as an index lists a whole GOP to count a frame, and remembers only the last GOP. */
  readonly #countFirst = once(async () => this.#timeline.count!(await this.#timeline.frameAt(0)));

  constructor(timeline: Timeline) {
    this.#timeline = timeline;
  }

  async describe(frame: number): Promise<FrameInfo> {
    // Rounded up to a microsecond, so that a seek to this time shows this frame.
    const time = Math.max(0, Math.ceil(frame * 1e6 - FLOAT_ERROR)) / 1000;
    if (this.#timeline.isEstimate) return { number: null, time, rate: null, timecode: null };
    const { first, rate } = await this.#measureStart();
    const number = await this.#numberOf(frame);
    const isSteady = rate !== undefined && number !== null && isOnGrid(frame - first, number, rate);
    return { number, time, rate: isSteady ? rate : null, timecode: isSteady ? toTimecode(number, rate) : null };
  }

  /** The timestamp of the frame with that number or timecode, if it exists and can be determined. */
  async find(target: number | string): Promise<number | undefined> {
    const { frameAt, count, end, isEstimate } = this.#timeline;
    if (isEstimate) return undefined;
    const { first, rate } = await this.#measureStart();
    const number = typeof target === 'number' ? target : rate && fromTimecode(target, rate);
    if (number === undefined || number < 0) return undefined;
    if (rate) {
      const frame = await frameAt(Math.min(first + (number + 0.5) / rate, end - JUST_BEFORE));
      if ((await this.#numberOf(frame)) === number) return frame;
    }
    return count && typeof target === 'number' ? this.#search(number) : undefined;
  }

  async #numberOf(frame: number): Promise<number | null> {
    const { count } = this.#timeline;
    const { first, rate } = await this.#measureStart();
    if (count) return (await count(frame)) - (await this.#countFirst());
    if (isSameFrame(frame, first)) return 0;
    if (!rate) return null;
    const number = Math.round((frame - first) * rate);
    const back = Math.min(number, NEIGHBOURS);
    const { frame: earlier } = await walk(this.#timeline, frame, -back);
    const isSteady = isOnGrid(frame - first, number, rate) && isOnGrid(earlier - first, number - back, rate);
    return isSteady && frame < (this.#timeline.steadyUntil?.() ?? Infinity) + EPSILON ? number : null;
  }

  async #search(number: number): Promise<number | undefined> {
    const { frameAt, end } = this.#timeline;
    let [low, high] = [0, Math.min(1, end - JUST_BEFORE)];
    // Widen the range from the start, as counting may read the file up to each frame that is tried.
    while (high < end - JUST_BEFORE && (await this.#numberOf(await frameAt(high)))! < number) {
      [low, high] = [high, Math.min(high * 1.5, end - JUST_BEFORE)];
    }
    while (high - low > JUST_BEFORE / 4) {
      const middle = (low + high) / 2;
      if ((await this.#numberOf(await frameAt(middle)))! < number) low = middle;
      else high = middle;
    }
    const frame = await frameAt(high);
    return (await this.#numberOf(frame)) === number ? frame : undefined;
  }

  async #measure(): Promise<{ first: number; rate?: number }> {
    const { frameAt, count, countsSlowly, end } = this.#timeline;
    const first = await frameAt(0);
    const times = [first];
    for (let frame: number | undefined = first; times.length < SAMPLE.mostFrames; times.push(frame)) {
      if (times.length >= SAMPLE.frames && frame - first >= SAMPLE.seconds) break;
      frame = await frameAfter(frameAt, frame, end);
      if (frame === undefined) break;
    }
    const rate = steadyRateOf(times);
    if (!rate || !count || countsSlowly) return { first, rate };
    // Where frames are counted, the last one tells whether the rate holds throughout.
    const last = await frameAt(end - JUST_BEFORE);
    const lastNumber = (await count(last)) - (await this.#countFirst());
    return { first, rate: isOnGrid(last - first, lastNumber, rate) ? rate : undefined };
  }
}
