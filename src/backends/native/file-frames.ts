import type { InputVideoTrack } from 'mediabunny';
import { messageOf } from '../../util/errors.js';
import type { Frames, Previews } from '../../player/frames.js';
import { openForRuns } from '../../io/open-file.js';
import { resumingSource } from '../../io/resuming-source.js';
import { containerIndex } from '../../frames/container-index.js';
import { filePreviews } from '../../frames/file-previews.js';
import { openStepper } from '../../frames/frame-stepper.js';
import { EPSILON, frameAfter } from '../../frames/frame-times.js';
import { probedFirstFrameTime, probedTimes } from '../../frames/probed-times.js';
import { openTrackStepper } from '../../frames/track-stepper.js';
import { dropsPartOfFirstFrame, shiftsTrackStart } from '../../video/quirks.js';
import type { VideoPlayback } from '../../video/video-playback.js';

/** What leads from the track's times to the browser's. A browser that moves the track is asked where it went. */
async function shiftOf(track: InputVideoTrack, playback: VideoPlayback): Promise<number> {
  const first = await track.getFirstTimestamp();
  if (first !== 0 && shiftsTrackStart())
    return (await probedFirstFrameTime(playback.picture, playback.video.context.signal)) - first;
  if (first >= 0 || !dropsPartOfFirstFrame()) return 0;
  const { frameAt } = await containerIndex(track, 0);
  const atStart = await frameAt(0);
  const firstWhole = atStart < -EPSILON ? await frameAfter(frameAt, atStart, playback.duration) : undefined;
  return firstWhole === undefined ? 0 : (playback.video.firstFrame ?? 0) - firstWhole;
}

/** Steps by the frames in the file, or else by what the browser tells. */
export async function openFrames(playback: VideoPlayback, blob?: Blob): Promise<Frames> {
  const { signal, report } = playback.video.context;
  try {
    const track = await openForRuns(resumingSource(playback.video.context), blob, signal).getPrimaryVideoTrack();
    if (!track) throw new Error('The container lists no frames.');
    return await openTrackStepper(playback, track, await shiftOf(track, playback), { hasFileTimeline: true });
  } catch (error) {
    const frameAt = await probedTimes(playback.picture, signal);
    const cause = error instanceof TypeError ? 'Another origin must send CORS headers.' : messageOf(error);
    report.warn('not-readable', `Steps may be slow or inexact, as the frame times cannot be read. ${cause}`);
    return openStepper(playback, { frameAt, isEstimate: true }, { hasFileTimeline: true });
  }
}

export function openPreviews(playback: VideoPlayback, blob?: Blob): Promise<Previews | undefined> {
  return filePreviews(playback, playback.video.context, (track) => shiftOf(track, playback), blob);
}
