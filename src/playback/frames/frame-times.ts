/** The timestamp of the frame that shows at `time`, on the browser's timeline. Before the first frame, the first. */
export type FrameAt = (time: number) => Promise<number>;

/** Less than any two frames are apart, and more than browsers are off when they round a timestamp. */
export const EPSILON = 0.0002;

/** Frames at a constant rate. */
export function evenFrames(first: number, interval: number): FrameAt {
  return (time) => Promise.resolve(first + Math.max(0, Math.floor((time + EPSILON - first) / interval)) * interval);
}

export async function frameBefore(frameAt: FrameAt, frame: number): Promise<number | undefined> {
  // An edit list hides the frames that end before 0.
  const found = frame > EPSILON ? await frameAt(Math.max(0, frame - 3 * EPSILON)) : frame;
  return found < frame - EPSILON ? found : undefined;
}

/** Containers keep frames in decoding order and may misstate their durations, so this probes ahead and walks back. */
export async function frameAfter(frameAt: FrameAt, frame: number, end: number): Promise<number | undefined> {
  const from = Math.max(0, frame);
  for (let reach = 0.045; reach < 7200; reach *= 2) {
    let found = await frameAt(Math.min(from + reach, end - 3 * EPSILON));
    if (found > frame + EPSILON) {
      let earlier: number | undefined;
      while ((earlier = await frameBefore(frameAt, found)) !== undefined && earlier > frame + EPSILON) found = earlier;
      return found;
    }
    if (from + reach >= end) break;
  }
  return undefined;
}
