import { listRanges } from '../util/time-ranges.js';
import type { Video } from './video.js';

/** Longer than the audio device takes to start. */
const STALL_MS = 600;
/** With this much buffered, the element does not wait for the network. */
const AHEAD_SECONDS = 1;
const EVENTS = ['play', 'playing', 'waiting', 'seeking', 'seeked'];

function hasData({ readyState, buffered, currentTime, duration, seeking }: HTMLVideoElement): boolean {
  if (readyState >= HTMLMediaElement.HAVE_FUTURE_DATA && !seeking) return true;
  const needed = Math.min(currentTime + AHEAD_SECONDS, duration - 0.1);
  return listRanges(buffered).some(({ start, end }) => start <= currentTime && needed <= end);
}

/**
 * WebKitGTK now and then loses track of its pipeline: with all its data, a seek never ends or the clock stands. This
 * tries a pause and a play, then a seek in place, and at last has the media opened again.
 */
export function watchPipeline(video: Video, shouldPlay: () => boolean): void {
  const { element, context } = video;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stalls = 0;

  function restart(): void {
    const play = (): void => void Promise.allSettled([element.play()]);
    if (shouldPlay()) element.pause();
    else play();
    // WebKit applies only the last of the commands in one task.
    setTimeout(() => context.signal.aborted || (shouldPlay() ? play() : element.pause()), 30);
  }
  const remedies = [restart, () => video.sendTo(video.currentTime), restart, () => {}, () => context.report.reopen()];

  function watch(): void {
    const { currentTime, seeking } = element;
    clearTimeout(timer);
    timer = setTimeout(() => {
      const mustMove = element.seeking || (shouldPlay() && !element.ended && element.playbackRate > 0);
      const stands = mustMove && element.currentTime === currentTime && element.seeking === seeking;
      if (!stands) stalls = 0;
      else if (video.isReady && !element.error && hasData(element)) remedies[stalls++]?.();
      if (mustMove) watch();
    }, STALL_MS);
  }

  for (const type of EVENTS) element.addEventListener(type, watch, { signal: context.signal });
  context.signal.addEventListener('abort', () => clearTimeout(timer));
}
