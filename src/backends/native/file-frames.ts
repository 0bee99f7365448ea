import { openStepper } from '../../frames/frame-stepper.js';
import { probedTimes } from '../../frames/probed-times.js';
import { openTrackStepper } from '../../frames/track-stepper.js';
import { describeReadFailure } from '../../io/request-errors.js';
import type { Frames } from '../../player/frames.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { openTrack, shiftOf } from './video-track.js';

/** Steps by the container's frame times or, if those cannot be read, by the times that a `<video>` reports. */
export async function openFrames(playback: VideoPlayback): Promise<Frames> {
  const { signal, report } = playback.video.context;
  try {
    const track = await openTrack(playback);
    return await openTrackStepper(playback, track, await shiftOf(track, playback), { hasFileTimeline: true });
  } catch (error) {
    const frameAt = await probedTimes(playback.picture, signal);
    report.warn(
      'not-readable',
      `Steps may be slow or inexact, as the frame times cannot be read. ${describeReadFailure(error)}`,
    );
    return openStepper(playback, { frameAt, isEstimate: true }, { hasFileTimeline: true });
  }
}
