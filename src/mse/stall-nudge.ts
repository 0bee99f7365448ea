import { mayLeaveClockStanding } from './quirks.js';

const STALL_MS = 1000;

/** Seeks in place if `currentTime` has not moved 1 s after `playing`, much as hls.js and Shaka nudge a stall. */
export function nudgeStalledStart(video: HTMLVideoElement, signal: AbortSignal): void {
  if (!mayLeaveClockStanding()) return;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stopWatching = (): void => clearTimeout(timer);
  function watch(): void {
    const { currentTime } = video;
    stopWatching();
    timer = setTimeout(() => {
      const mayPlay = !video.paused && !video.seeking && video.readyState === video.HAVE_ENOUGH_DATA;
      if (mayPlay && video.playbackRate && video.currentTime === currentTime) video.currentTime = currentTime;
    }, STALL_MS);
  }
  video.addEventListener('playing', watch, { signal });
  for (const type of ['pause', 'seeking']) video.addEventListener(type, stopWatching, { signal });
  signal.addEventListener('abort', stopWatching);
}
