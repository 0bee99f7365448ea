import type { BackendContext, Playback } from '../../player/backend.js';
import { playbackOf } from '../../video/video-playback.js';
import { Video } from '../../video/video.js';

const SIGN_OF_LIFE_MS = 10_000;

/** Plays a `MediaStream`. It is not seekable, so a rewind only resets the position to 0. */
export async function openMediaStream(context: BackendContext, stream: MediaStream): Promise<Playback> {
  if (!stream.active) throw new Error('The stream has no live track.');
  const video = new Video(context);
  video.element.srcObject = stream;
  // A call may send no video for any length of time, so keep resetting the stall timeout.
  const alive = setInterval(() => context.report.changed('buffered'), SIGN_OF_LIFE_MS);
  await video.ready().finally(() => clearInterval(alive));

  let origin = 0;
  return playbackOf(video, {
    get currentTime() {
      return video.currentTime - origin;
    },
    seek(): Promise<void> {
      origin = video.currentTime;
      return Promise.resolve();
    },
    setRate: undefined,
  });
}
