import { openTrackPreviews } from '../../frames/track-previews.js';
import type { Previews } from '../../player/frames.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { openTrack, shiftOf } from './video-track.js';

export async function openPreviews(playback: VideoPlayback): Promise<Previews | undefined> {
  const { file, signal } = playback.video.context;
  const resource = await file.resource();
  if (!(await resource.isCheapToSeek(signal))) return void resource.rest();
  const track = await openTrack(playback);
  return openTrackPreviews(playback, track, await shiftOf(track, playback));
}
