/** The timestamp of the frame that shows at `time`, on the browser's timeline. Before the first frame, the first. */
export type FrameAt = (time: number) => Promise<number>;

/** What is known of the media's frame timestamps. */
export interface FrameIndex {
  readonly frameAt: FrameAt;
  /** The number of frames before this one, plus a constant. Absent where counting would download too much. */
  readonly count?: (frame: number) => Promise<number>;
  /** Counting reads a large file up to that frame. */
  readonly countsSlowly?: boolean;
  /** Without `count`: the earliest time at which the frame rate has been seen to change. */
  readonly steadyUntil?: () => number;
  readonly startTimecode?: () => Promise<string | undefined>;
  /** The timestamps are estimates, so frames get no numbers. */
  readonly isEstimate?: boolean;
}

/** An index with the end time of its last frame. */
export interface Timeline extends FrameIndex {
  readonly end: number;
}

/** Less than any frame interval, and more than browsers' rounding of a timestamp. */
export const EPSILON = 0.0002;

/** A lookup this far before a boundary finds the frame before it, although lookups add `EPSILON`. */
export const JUST_BEFORE = 3 * EPSILON;

/** The search for the next frame starts just over one 24 fps frame ahead, and doubles up to two hours. */
const FIRST_REACH_SECONDS = 0.045;
const MAX_REACH_SECONDS = 7200;

/** Frames at a constant rate. */
export function evenFrames(first: number, interval: number): FrameAt {
  return (time) => Promise.resolve(first + Math.max(0, Math.floor((time + EPSILON - first) / interval)) * interval);
}

async function frameBefore(frameAt: FrameAt, frame: number): Promise<number | undefined> {
  // An edit list hides the frames that end before 0.
  const found = frame > EPSILON ? await frameAt(Math.max(0, frame - JUST_BEFORE)) : frame;
  return found < frame - EPSILON ? found : undefined;
}

/** Containers store frames in decode order and may misstate durations, so this looks ahead and then walks back. */
export async function frameAfter(frameAt: FrameAt, frame: number, end: number): Promise<number | undefined> {
  const from = Math.max(0, frame);
  for (let reach = FIRST_REACH_SECONDS; reach < MAX_REACH_SECONDS; reach *= 2) {
    const found = await frameAt(Math.min(from + reach, end - JUST_BEFORE));
    if (found > frame + EPSILON) return walkBack(frameAt, found, frame);
    if (from + reach >= end) break;
  }
  return undefined;
}

/** Moves by `frames`, forwards or backwards, stopping at the first or last frame. */
export async function walk(
  { frameAt, end }: Timeline,
  from: number,
  frames: number,
  signal?: AbortSignal,
): Promise<{ frame: number; hasArrived: boolean }> {
  let frame = from;
  for (let left = Math.abs(frames); left > 0; left--) {
    signal?.throwIfAborted();
    const next = await (frames > 0 ? frameAfter(frameAt, frame, end) : frameBefore(frameAt, frame));
    if (next === undefined) return { frame, hasArrived: false };
    frame = next;
  }
  return { frame, hasArrived: true };
}

export const isSameFrame = (a: number, b: number): boolean => Math.abs(a - b) < EPSILON;

/** Goes back from `later` to the frame that follows `frame`. */
async function walkBack(frameAt: FrameAt, later: number, frame: number): Promise<number> {
  let found = later;
  for (;;) {
    const earlier = await frameBefore(frameAt, found);
    if (earlier === undefined || earlier <= frame + EPSILON) return found;
    found = earlier;
  }
}
