import { EPSILON } from './frame-times.js';
import type { VideoHandle } from './surface.js';

/** Slow enough to pause on a frame before the next one comes. */
const SECONDS_PER_FRAME = 0.16;
const MIN_RATE = 1 / 16;
const MAX_RATE = 8;
const TIMEOUT_MS = 10_000;

/** Plays slowly and muted, without reporting it, until `frame` shows. `length` is a frame's duration in seconds. */
export function playUpTo(handle: VideoHandle, frame: number, length: number, signal: AbortSignal): Promise<void> {
  const video = handle.element;
  return new Promise((resolve) => {
    let callback: number;
    function finish(): void {
      signal.removeEventListener('abort', finish);
      video.removeEventListener('ended', finish);
      video.cancelVideoFrameCallback(callback);
      clearTimeout(timeout);
      video.pause();
      // The viewer may have changed these meanwhile.
      video.muted = handle.isMuted;
      video.playbackRate = video.defaultPlaybackRate;
      handle.beginReports();
      resolve();
    }
    function watch(): void {
      callback = video.requestVideoFrameCallback((_, { mediaTime }) => {
        if (handle.timeOfFrame(mediaTime) > frame - EPSILON) finish();
        else watch();
      });
    }

    const timeout = setTimeout(finish, TIMEOUT_MS);
    signal.addEventListener('abort', finish);
    video.addEventListener('ended', finish);
    handle.suspendReports();
    video.muted = true;
    video.playbackRate = Math.max(MIN_RATE, Math.min(length / SECONDS_PER_FRAME, MAX_RATE));
    watch();
    video.play().catch(() => {
      // The step ended or was overtaken before playback began.
    });
  });
}
