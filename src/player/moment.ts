import type { Media } from './attempt.js';
import type { Moment } from './frames.js';

export interface NotedMoment extends Moment {
  /** Where the steps that were still to be made have led. */
  readonly stepped?: Promise<number | undefined>;
}

/** Notes what a later seek would change. The caller closes the picture. */
export function noteMoment({ playhead, playback }: Media): NotedMoment {
  let picture: VideoFrame | undefined;
  try {
    if (!playhead.seeking && !playhead.overlay) picture = new VideoFrame(playback.picture!);
  } catch {
    // There is no WebCodecs, or the picture is no `<video>` of this origin.
  }
  return { time: playhead.time, picture, isPresent: playhead.seeks.mark(), stepped: playhead.timeAfterSteps() };
}
