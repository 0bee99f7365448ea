// `Frames` counts timecodes from zero. These offset them by `start-timecode`, or else by the file's own start.
import { fromTimecode, isTimecode, toTimecode } from '../util/timecode.js';
import type { FrameInfo, Frames, Step } from './frames.js';

async function startOf(frames: Frames, ofPage = ''): Promise<string | undefined> {
  return isTimecode(ofPage) ? ofPage : frames.startTimecode?.();
}

export async function withStartTimecode(frames: Frames, frame: FrameInfo, ofPage: string): Promise<FrameInfo> {
  const { number, rate } = frame;
  if (number === null || !rate) return frame;
  const start = await startOf(frames, ofPage);
  return start ? { ...frame, timecode: toTimecode(number, rate, start) } : frame;
}

/** Undefined if no frame has that timecode. */
export async function toFrameNumber(frames: Frames, to: number | string, ofPage?: string): Promise<Step | undefined> {
  const start = typeof to === 'string' && (await startOf(frames, ofPage));
  if (!start) return { to };
  const { rate } = await frames.describe(0);
  const number = rate ? fromTimecode(to, rate, start) : undefined;
  return number === undefined ? undefined : { to: number };
}
