import type { InputVideoTrack } from 'mediabunny';
import { containerIndex } from '../../frames/container-index.js';
import { openStepper } from '../../frames/frame-stepper.js';
import { EPSILON, frameAfter } from '../../frames/frame-times.js';
import { probedFirstFrameTime, probedTimes } from '../../frames/probed-times.js';
import { openTrackPreviews } from '../../frames/track-previews.js';
import { openTrackStepper } from '../../frames/track-stepper.js';
import { SMALL_FILE_BYTES } from '../../io/http.js';
import { describeReadFailure } from '../../io/request-errors.js';
import type { Frames, Previews } from '../../player/frames.js';
import { openInput } from '../../probe/demuxer.js';
import { dropsPartOfFirstFrame, shiftsTrackStart } from '../../video/quirks.js';
import type { VideoPlayback } from '../../video/video-playback.js';

/** What leads from the track's times to the browser's. A browser that moves the track is asked where it went. */
async function shiftOf(track: InputVideoTrack, playback: VideoPlayback): Promise<number> {
  const first = await track.getFirstTimestamp();
  if (first !== 0 && shiftsTrackStart())
    return (await probedFirstFrameTime(playback.picture, playback.video.context.signal)) - first;
  if (first >= 0 || !dropsPartOfFirstFrame()) return 0;
  const { frameAt } = await containerIndex(playback.video.context.file, track, 0);
  const atStart = await frameAt(0);
  const firstWhole = atStart < -EPSILON ? await frameAfter(frameAt, atStart, playback.duration) : undefined;
  return firstWhole === undefined ? 0 : (playback.video.firstFrame ?? 0) - firstWhole;
}

async function openTrack({ video }: VideoPlayback): Promise<InputVideoTrack> {
  const track = await (await openInput(video.context.file)).getPrimaryVideoTrack();
  if (!track) throw new Error('The container lists no frames.');
  return track;
}

/** Steps by the frames in the file, or else by what the browser tells. */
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

export async function openPreviews(playback: VideoPlayback): Promise<Previews | undefined> {
  const { file, signal } = playback.video.context;
  const resource = await file.resource();
  const isCheap = (await resource.hasRandomAccess(signal)) || (resource.size ?? Infinity) <= SMALL_FILE_BYTES;
  if (!isCheap) return void resource.rest();
  const track = await openTrack(playback);
  return openTrackPreviews(playback, track, await shiftOf(track, playback));
}
