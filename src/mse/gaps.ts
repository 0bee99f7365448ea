import { listRanges } from '../util/time-ranges.js';
import { failsSeekDuringDecoderSetUp } from './quirks.js';

/** Every browser starts by itself on media that begins this late. */
const HARMLESS_START_SECONDS = 0.08;
/** An element may stall this long before the end of a buffered range. */
const UNPLAYED_END_SECONDS = 0.2;
/** A seek goes this far into a range, whose start may have been rounded down. */
const INSET_SECONDS = 0.001;
const DECODER_SET_UP_MS = 500;

/** A gap in a file's timestamps would stall playback forever. The returned function jumps it if the element is stalled. */
export function gapSkipper(video: HTMLVideoElement, isAllowed: () => boolean): () => void {
  let maySeek = !failsSeekDuringDecoderSetUp();
  let setUpTimer: ReturnType<typeof setTimeout> | undefined;
  return function skip(): void {
    const start = isAllowed() ? startAfterGap(video) : undefined;
    if (start === undefined || start <= HARMLESS_START_SECONDS) return;
    if (maySeek) {
      video.currentTime = start + INSET_SECONDS;
      return;
    }
    setUpTimer ??= setTimeout(() => {
      maySeek = true;
      skip();
    }, DECODER_SET_UP_MS);
  };
}

/** The start of the next buffered range, if the element is stalled before a gap. */
function startAfterGap(video: HTMLVideoElement): number | undefined {
  if (video.readyState >= video.HAVE_FUTURE_DATA) return undefined;
  const { buffered, currentTime } = video;
  const next = listRanges(buffered).find(({ end }) => end >= currentTime + UNPLAYED_END_SECONDS);
  return next && next.start > currentTime ? next.start : undefined;
}
