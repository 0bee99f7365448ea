import { isFirefox } from '../quirks.js';
import { EPSILON, evenFrames, type FrameAt } from './frame-times.js';

const PATIENCE_MS = 5000;
const FRAMES_TO_MEASURE = 12;

/** A second element on the same file, so that probing does not show. */
function openProbe(video: HTMLVideoElement, signal: AbortSignal): HTMLVideoElement {
  signal.throwIfAborted();
  const probe = document.createElement('video');
  probe.crossOrigin = video.crossOrigin;
  probe.muted = true;
  probe.preload = 'metadata';
  probe.src = video.src;
  signal.addEventListener('abort', () => close(probe));
  return probe;
}

function close(probe: HTMLVideoElement): void {
  probe.removeAttribute('src');
  probe.load();
}

function nextFrameTime(probe: HTMLVideoElement): Promise<number> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('The browser showed no frame to measure.')), PATIENCE_MS);
    probe.requestVideoFrameCallback((_, { mediaTime }) => {
      clearTimeout(timer);
      resolve(mediaTime);
    });
  });
}

export function firefoxFirstFrameTime(video: HTMLVideoElement, signal: AbortSignal): Promise<number> {
  const probe = openProbe(video, signal);
  return nextFrameTime(probe).finally(() => close(probe));
}

/** Asks the browser for the timestamps, where the bytes cannot be read. */
export async function probedTimes(video: HTMLVideoElement, signal: AbortSignal): Promise<FrameAt> {
  const probe = openProbe(video, signal);
  const first = await nextFrameTime(probe);
  if (isFirefox(video)) return evenTimes(probe, first).finally(() => close(probe));

  const known = new Map<number, number>();
  return async (time) => {
    if (!known.has(time)) {
      const shown = nextFrameTime(probe);
      probe.currentTime = time + EPSILON;
      known.set(time, await shown);
    }
    return known.get(time)!;
  };
}

/** Firefox tells true timestamps only in playback, so this measures a few frames and takes the rate to be constant. */
async function evenTimes(probe: HTMLVideoElement, first: number): Promise<FrameAt> {
  const { duration } = probe;
  const times = [first];
  await probe.play();
  while (times.length < FRAMES_TO_MEASURE && times.at(-1)! < Math.min(first + 2, duration / 2)) {
    const time = await nextFrameTime(probe);
    if (time > times.at(-1)! + EPSILON) times.push(time);
  }
  // Some frames may have gone unreported, so the shortest gap only says how many the span holds.
  const span = times.at(-1)! - first;
  const shortest = Math.min(...times.slice(1).map((time, index) => time - times[index]!));
  const interval = span / Math.round(span / shortest) || duration;
  return evenFrames(first, interval);
}
