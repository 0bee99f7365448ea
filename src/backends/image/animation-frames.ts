import { EPSILON } from '../../frames/frame-times.js';
import { Numbering } from '../../frames/numbering.js';
import type { Aim, AimedStep, Frames, Previews } from '../../player/frames.js';
import { TaskQueue } from '../../util/task-queue.js';
import type { FrameDecoder } from './frame-decoder.js';

/** Larger than any floating-point error. */
const ROUNDING_SECONDS = 1e-9;

/** An animation, with frames identified by index. */
export interface Animated {
  readonly duration: number;
  readonly currentTime: number;
  indexAt(time: number): number;
  startOf(index: number): number;
  seek(time: number): Promise<void>;
}

export function openFrames(animation: Animated): Frames {
  const numbering = new Numbering({
    end: animation.duration,
    frameAt: (time) => Promise.resolve(animation.startOf(animation.indexAt(Math.max(0, time + EPSILON)))),
    count: (frame) => Promise.resolve(animation.indexAt(frame)),
  });
  async function aimedStep(step: AimedStep, signal: AbortSignal, aim: Aim): Promise<boolean> {
    const frame = 'to' in step ? await numbering.find(step.to) : animation.currentTime;
    signal.throwIfAborted();
    if (frame === undefined) return false;
    const wanted = animation.indexAt('at' in step ? step.at : frame) + ('by' in step ? step.by : 0);
    const index = Math.max(0, Math.min(wanted, animation.indexAt(animation.duration)));
    // Rounded up to a whole ms, so that `seek(tell())` shows the same frame.
    const start = Math.max(0, Math.ceil((animation.startOf(index) - ROUNDING_SECONDS) * 1000) / 1000);
    const time = 'at' in step ? step.at : start;
    if (!aim(time)) return false;
    await animation.seek(time);
    return index === wanted;
  }

  return {
    aimedStep,
    step: (by, signal) => aimedStep({ by }, signal, () => true),
    stepTo: (to, signal) => aimedStep({ to }, signal, () => true),
    describe: (time) => numbering.describe(animation.startOf(animation.indexAt(time))),
    endOf: (time) => Promise.resolve(animation.startOf(animation.indexAt(time) + 1)),
  };
}

/** `decoder` is a second one, as the first has to keep its place for playback. */
export function openPreviews(animation: Animated, decoder: FrameDecoder): Previews {
  const queue = new TaskQueue();
  return {
    draw: (time, context) =>
      queue.run(async () => {
        const image = await decoder.decode(animation.indexAt(time));
        context.drawImage(image, 0, 0, context.canvas.width, context.canvas.height);
        image.close();
        return true;
      }),
  };
}
