/** The timestamp of the frame that shows at `time`, on the browser's timeline. Before the first frame, the first. */
export type FrameAt = (time: number) => Promise<number>;

/** What is known of when the frames of the media begin. */
export interface FrameIndex {
  readonly frameAt: FrameAt;
  /** How many frames come before one, counted from any start. Absent where that would take too much of the network. */
  readonly count?: (frame: number) => Promise<number>;
  /** Counting reads a large file up to that frame. */
  readonly countsSlowly?: boolean;
  /** Without a count: the time after which some of the frames that have been read do not keep the rate. */
  readonly steadyUntil?: () => number;
  readonly startTimecode?: () => Promise<string | undefined>;
  /** The times are only the best that could be made out, and so give no numbers. */
  readonly isEstimate?: boolean;
}

/** An index, and where its last frame ends. */
export interface Timeline extends FrameIndex {
  readonly end: number;
}

/** Less than any two frames are apart, and more than browsers are off when they round a timestamp. */
export const EPSILON = 0.0002;

/** A lookup this far before a boundary finds the frame before it, although lookups add `EPSILON`. */
export const JUST_BEFORE = 3 * EPSILON;

/** The search for the next frame begins a little over one frame of film ahead, and gives up at two hours. */
const FIRST_REACH_SECONDS = 0.045;
const MAX_REACH_SECONDS = 7200;

/** Frames at a constant rate. */
export function evenFrames(first: number, interval: number): FrameAt {
  return (time) => Promise.resolve(first + Math.max(0, Math.floor((time + EPSILON - first) / interval)) * interval);
}

export async function frameBefore(frameAt: FrameAt, frame: number): Promise<number | undefined> {
  // An edit list hides the frames that end before 0.
  const found = frame > EPSILON ? await frameAt(Math.max(0, frame - JUST_BEFORE)) : frame;
  return found < frame - EPSILON ? found : undefined;
}

/** Containers keep frames in decoding order and may misstate their durations, so this probes ahead and walks back. */
export async function frameAfter(frameAt: FrameAt, frame: number, end: number): Promise<number | undefined> {
  const from = Math.max(0, frame);
  for (let reach = FIRST_REACH_SECONDS; reach < MAX_REACH_SECONDS; reach *= 2) {
    const found = await frameAt(Math.min(from + reach, end - JUST_BEFORE));
    if (found > frame + EPSILON) return walkBack(frameAt, found, frame);
    if (from + reach >= end) break;
  }
  return undefined;
}

/** Goes so many frames on or back, or as far as there are any. */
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
