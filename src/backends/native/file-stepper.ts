import { messageOf } from '../../player/errors.js';
import { containerTimes } from '../../playback/frames/container-times.js';
import { FrameStepper } from '../../playback/frames/frame-stepper.js';
import type { FrameAt } from '../../playback/frames/frame-times.js';
import { probedTimes } from '../../playback/frames/probed-times.js';
import { resumingSource } from '../../playback/bytes/resuming-source.js';
import type { VideoPlayback } from '../../playback/video-playback.js';

/** Steps by the timestamps in the file, or else by what the browser tells. */
export function fileStepper(playback: VideoPlayback, blob?: Blob): FrameStepper {
  const { signal, report } = playback.context;
  const openTimes = async (): Promise<FrameAt> => {
    try {
      return await containerTimes(playback.picture, resumingSource(playback.context), blob, signal);
    } catch (error) {
      const times = await probedTimes(playback.picture, signal);
      const cause = error instanceof TypeError ? 'Another origin must send CORS headers.' : messageOf(error);
      report.warn('not-readable', `Steps may be slow or inexact, as the frame times cannot be read. ${cause}`);
      return times;
    }
  };
  return new FrameStepper(playback, openTimes, { hasFileTimeline: true });
}
