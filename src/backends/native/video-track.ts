import type { InputVideoTrack } from 'mediabunny';
import { EPSILON, frameAfter } from '../../frames/frame-times.js';
import { openInput } from '../../probe/demuxer.js';
import { dropsPartOfFirstFrame, shiftsTrackStart } from '../../frames/quirks.js';
import type { VideoPlayback } from '../../video/video-playback.js';

/** The offset from the track's timestamps to the browser's, for browsers that shift a track. */
export async function shiftOf(track: InputVideoTrack, playback: VideoPlayback): Promise<number> {
  const first = await track.getFirstTimestamp();
  if (first !== 0 && shiftsTrackStart()) {
    const { probedFirstFrameTime } = await import('../../frames/probed-times.js');
    return (await probedFirstFrameTime(playback.picture, playback.video.context.signal)) - first;
  }
  if (first >= 0 || !dropsPartOfFirstFrame()) return 0;
  const { containerIndex } = await import('../../frames/container-index.js');
  const { frameAt } = await containerIndex(playback.video.context.file, track, 0);
  const atStart = await frameAt(0);
  const firstWhole = atStart < -EPSILON ? await frameAfter(frameAt, atStart, playback.duration) : undefined;
  return firstWhole === undefined ? 0 : (playback.video.firstFrame ?? 0) - firstWhole;
}

export async function openTrack({ video }: VideoPlayback): Promise<InputVideoTrack> {
  const track = await (await openInput(video.context.file)).getPrimaryVideoTrack();
  if (!track) throw new Error('The container lists no frames.');
  return track;
}
