import { EPSILON } from '../../frames/frame-times.js';
import { Numbering } from '../../frames/numbering.js';
import type { Frames, Previews } from '../../player/frames.js';
import { TaskQueue } from '../../util/task-queue.js';
import type { FrameDecoder } from './frame-decoder.js';

/** An animation, whose frames go by their indexes. */
export interface Animated {
  readonly duration: number;
  readonly currentTime: number;
  indexAt(time: number): number;
  startOf(index: number): number;
  step(frames: number): Promise<boolean>;
}

export function openFrames(animation: Animated): Frames {
  const numbering = new Numbering({
    end: animation.duration,
    frameAt: (time) => Promise.resolve(animation.startOf(animation.indexAt(Math.max(0, time + EPSILON)))),
    count: (frame) => Promise.resolve(animation.indexAt(frame)),
  });
  const current = (): number => animation.indexAt(animation.currentTime);
  return {
    step: (frames) => animation.step(frames),
    async stepTo(target, signal): Promise<boolean> {
      const frame = await numbering.find(target);
      signal.throwIfAborted();
      return frame !== undefined && animation.step(animation.indexAt(frame) - current());
    },
    describe: () => numbering.describe(animation.startOf(current())),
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
