import type { BackendContext } from '../../player/backend.js';
import { delay } from '../../util/delay.js';
import { noticesAudioLate, playsAudio } from '../../video/quirks.js';
import { videoError } from '../../video/video-error.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import type { Video } from '../../video/video.js';
import { unexplained } from '../native/connection-watch.js';
import { FilePlayback, loadFileVideo } from '../native/file-playback.js';
import { timeFragmentOf } from '../../io/time-fragment.js';

/** Polled, as the last `<source>` child may have failed before we began to listen. */
const FAILURE_POLL_MS = 100;
const AUDIO_POLLS = 10;
const AUDIO_POLL_MS = 20;
const ROUNDING_SECONDS = 0.001;

/** Takes over a file in the page's own `<video>` or `<audio>`, which may be loading, playing or broken already. */
export async function takeOverFile(context: BackendContext, element: HTMLVideoElement): Promise<VideoPlayback> {
  if (element.error) throw unexplained(videoError(element.error));
  const file = new FilePlayback(context, element, await loadFileVideo());
  const { video } = file;
  await readyUnlessSourceless(video).catch((error: unknown) => {
    throw unexplained(error);
  });
  // Wait for Chromium to count decoded audio, or the file would look silent and cost a request for its header.
  for (let polls = 0; polls < AUDIO_POLLS && noticesAudioLate(element) && !playsAudio(element); polls++) {
    await delay(AUDIO_POLL_MS);
  }
  const own = {
    followsFragment: true,
    get isUnderWay(): boolean {
      const start = timeFragmentOf(context.source.address)?.start ?? 0;
      return !element.paused || Math.abs(element.currentTime - start) > ROUNDING_SECONDS;
    },
  };
  // Do not probe a radio stream: the station would count a second listener.
  return video.duration === Infinity && !video.width
    ? file.toPlayback({ observed: undefined }, own)
    : file.toPlayback(own);
}

function readyUnlessSourceless(video: Video): Promise<unknown> {
  const { element } = video;
  let poll: ReturnType<typeof setInterval>;
  const sourceless = new Promise((_, reject) => {
    poll = setInterval(() => {
      if (element.networkState === element.NETWORK_NO_SOURCE) reject(videoError(element.error));
    }, FAILURE_POLL_MS);
  });
  return Promise.race([video.ready(), sourceless]).finally(() => clearInterval(poll));
}
