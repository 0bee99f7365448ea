import { EPSILON, evenFrames, type FrameAt } from './frame-times.js';
import { ignoresStartOfFile, tellsFrameTimeOnlyInPlayback } from './quirks.js';

const TIMEOUT_MS = 5000;
const FRAMES_TO_MEASURE = 12;
const SECONDS_TO_MEASURE = 2;

/** A second, detached `<video>` on the same URL, so that probing is invisible. */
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
    const timer = setTimeout(() => reject(new Error('The browser showed no frame to measure.')), TIMEOUT_MS);
    probe.requestVideoFrameCallback((_, { mediaTime }) => {
      clearTimeout(timer);
      resolve(mediaTime);
    });
  });
}

/** The timestamp that the browser gives the first frame. */
export function probedFirstFrameTime(video: HTMLVideoElement, signal: AbortSignal): Promise<number> {
  const probe = openProbe(video, signal);
  return nextFrameTime(probe).finally(() => close(probe));
}

/** Gets frame timestamps from a second `<video>`, for a file whose bytes cannot be read. */
export async function probedTimes(video: HTMLVideoElement, signal: AbortSignal): Promise<FrameAt> {
  const probe = openProbe(video, signal);
  const first = await nextFrameTime(probe);
  if (tellsFrameTimeOnlyInPlayback()) return evenTimes(probe, first).finally(() => close(probe));

  const known = new Map<number, number>();
  return async (time) => {
    let frame = known.get(time);
    if (frame === undefined) {
      const shown = nextFrameTime(probe);
      probe.currentTime = time + EPSILON;
      frame = await shown;
      known.set(time, frame);
    }
    return frame;
  };
}

/** Plays a few frames to measure them, and takes the rate to be constant. */
async function evenTimes(probe: HTMLVideoElement, first: number): Promise<FrameAt> {
  const { duration } = probe;
  const until = Math.min(first + SECONDS_TO_MEASURE, duration / 2);
  const gaps: number[] = [];
  let last = first;
  await probe.play();
  while (gaps.length + 1 < FRAMES_TO_MEASURE && last < until) {
    const time = await nextFrameTime(probe);
    if (time <= last + EPSILON) continue;
    gaps.push(time - last);
    last = time;
  }
  const start = ignoresStartOfFile() ? 0 : first;
  if (!gaps.length) return evenFrames(start, duration);
  // Frame callbacks may skip frames, so use the shortest gap only to count the frames in the span.
  const span = last - first;
  return evenFrames(start, span / Math.round(span / Math.min(...gaps)));
}
