import shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import type { Frame } from '../../frames/frame-source.js';
import { KeyFramePreviews } from '../../frames/previews.js';
import { failsSeekDuringDecoderSetUp } from '../../mse/quirks.js';
import type { Previews } from '../../player/frames.js';
import { delay } from '../../util/delay.js';
import { smallestFit } from '../../video/adaptive/smallest-fit.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { attach } from './attach.js';
import { routeRequests } from './network.js';

const SEEK_TIMEOUT_MS = 10_000;
/** No frame callback comes where the frame stays the same. */
const FRAME_TIMEOUT_MS = 100;
/** A seek to the very end shows no frame. */
const END_SECONDS = 0.05;

/** Fetches only the video, and only the segment that is sought. */
const FRUGAL_CONFIG = {
  manifest: { disableAudio: true, disableText: true },
  streaming: { bufferingGoal: 0.1, rebufferingGoal: 0, bufferBehind: 10, segmentPrefetchLimit: 0 },
};

/** Previews from a second, hidden Shaka player on a small rendition, as Shaka does not expose its segment URLs. */
export async function openPreviews(playback: VideoPlayback, main: shaka.Player): Promise<Previews> {
  const { source, signal, config } = playback.video.context;
  signal.throwIfAborted();
  const video = Object.assign(document.createElement('video'), { muted: true, playsInline: true });
  const player = new shaka.Player();
  const { attached, destroy } = attach(player, video);
  signal.addEventListener('abort', () => void destroy());
  player.configure(config ?? {});
  player.configure(FRUGAL_CONFIG);
  const height = smallestFit(main.getVariantTracks())?.height;
  if (height) player.configure({ abr: { restrictions: { minHeight: height, maxHeight: height } } });
  routeRequests(player.getNetworkingEngine()!, { context: playback.video.context });
  try {
    await attached;
    signal.throwIfAborted();
    await player.load(source.address, null, 'application/dash+xml');
  } catch (error) {
    void destroy();
    throw error;
  }
  return new KeyFramePreviews(playback, {
    keyFrameAt: (time) => Promise.resolve(Math.max(0, Math.min(time, playback.duration - END_SECONDS))),
    frameAt: (time) => frameOf(video, time, signal),
  });
}

async function frameOf(video: HTMLVideoElement, time: number, unloaded: AbortSignal): Promise<Frame> {
  const done = new AbortController();
  const options = { signal: done.signal };
  const shown = new Promise((resolve) => video.requestVideoFrameCallback(resolve));
  await new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new Error('The stream gave no frame for a preview.'));
    const timer = setTimeout(giveUp, SEEK_TIMEOUT_MS);
    done.signal.addEventListener('abort', () => clearTimeout(timer));
    unloaded.addEventListener('abort', giveUp, options);
    // Before `loadedmetadata`, setting `currentTime` does not seek.
    const seek = (): void => {
      video.currentTime = time;
    };
    const [needed, event] = failsSeekDuringDecoderSetUp()
      ? [video.HAVE_CURRENT_DATA, 'loadeddata']
      : [video.HAVE_METADATA, 'loadedmetadata'];
    if (video.readyState >= needed || video.currentTime) seek();
    else video.addEventListener(event, seek, options);
    video.addEventListener('seeked', resolve, options);
  }).finally(() => done.abort());
  await Promise.race([shown, delay(FRAME_TIMEOUT_MS)]);
  const bitmap = await createImageBitmap(video);
  return {
    time,
    bytes: bitmap.width * bitmap.height * 4,
    draw: (context) => context.drawImage(bitmap, 0, 0, context.canvas.width, context.canvas.height),
    close: () => bitmap.close(),
  };
}
