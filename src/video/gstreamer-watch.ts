import { listRanges } from '../util/time-ranges.js';
import type { PlayIntent } from './gstreamer-intent.js';
import type { Video } from './video.js';

/** Longer than the audio device takes to start. */
const STALL_MS = 600;
/** With this much buffered ahead, a stall is not the network's fault. */
const AHEAD_SECONDS = 1;
/** The last buffered range may end this much before the duration. */
const END_SLACK_SECONDS = 0.1;
const ROUNDING_SECONDS = 0.001;
const EVENTS = ['play', 'playing', 'waiting', 'seeking', 'seeked'];

function hasData({ readyState, buffered, currentTime, duration, seeking }: HTMLVideoElement): boolean {
  if (readyState >= HTMLMediaElement.HAVE_FUTURE_DATA && !seeking) return true;
  const needed = Math.min(currentTime + AHEAD_SECONDS, duration - END_SLACK_SECONDS);
  return listRanges(buffered).some(({ start, end }) => start <= currentTime && needed <= end);
}

/**
 * A watchdog for WebKitGTK, whose pipeline sometimes hangs with enough data: a seek never ends or the clock stops. It
 * tries a seek in place and a pause and play, twice each, and then has the media reopened.
 */
export function watchPipeline(video: Video, intent: PlayIntent): void {
  const { element, context } = video;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stalls = 0;

  const restart = (): void => intent.restart();
  function seek(): void {
    if (element.seeking) video.sendTo(video.currentTime);
    else video.seek(video.currentTime).catch(context.report.failed);
  }
  const remedies = [seek, restart, seek, restart, () => context.report.reopen()];

  function watch(): void {
    const { currentTime, seeking } = element;
    clearTimeout(timer);
    timer = setTimeout(() => {
      const mustMove = element.seeking || (intent.shouldPlay && !element.ended && element.playbackRate > 0);
      const stands =
        mustMove && Math.abs(element.currentTime - currentTime) < ROUNDING_SECONDS && element.seeking === seeking;
      if (!stands) stalls = 0;
      else if (video.isReady && !element.error && hasData(element)) remedies[stalls++]?.();
      if (mustMove) watch();
    }, STALL_MS);
  }

  for (const type of EVENTS) element.addEventListener(type, watch, { signal: context.signal });
  context.signal.addEventListener('abort', () => clearTimeout(timer));
}
