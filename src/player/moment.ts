import type { Media } from './attempt.js';
import type { Moment } from './frames.js';

export interface NotedMoment extends Moment {
  /** The position after the steps that were still queued. */
  readonly stepped?: Promise<number | undefined>;
}

/** Captures the position and frame before a later seek can change them. The caller must close `picture`. */
export function noteMoment({ playhead, playback }: Media): NotedMoment {
  let picture: VideoFrame | undefined;
  try {
    if (!playhead.seeking && !playhead.overlay) picture = new VideoFrame(playback.picture!);
  } catch {
    // No WebCodecs, or `picture` is not a same-origin `<video>`.
  }
  return { time: playhead.time, picture, isPresent: playhead.seeks.mark(), stepped: playhead.timeAfterSteps() };
}
