import { isWebKitGtk } from '../quirks.js';

/** Every browser starts by itself on media that begins this late. */
const HARMLESS_START_SECONDS = 0.08;
/** A seek while WebKitGTK sets up its decoders fails, or freezes the page, and no event tells when they are ready. */
const DECODER_SET_UP_MS = 500;

/** A hole in a file's own timestamps would stall playback for good. The function returned jumps over one that does. */
export function holeSkipper(video: HTMLVideoElement, isAllowed: () => boolean): () => void {
  let isSafe = !isWebKitGtk();
  let setUp: ReturnType<typeof setTimeout> | undefined;
  return function skip(): void {
    const start = isAllowed() ? startAfterHole(video) : 0;
    if (start <= HARMLESS_START_SECONDS) return;
    if (isSafe) video.currentTime = start + 0.001;
    else
      setUp ??= setTimeout(() => {
        isSafe = true;
        skip();
      }, DECODER_SET_UP_MS);
  };
}

/** Gives 0 unless the element waits before a hole. */
function startAfterHole({ buffered, currentTime, readyState }: HTMLVideoElement): number {
  for (let index = 0; readyState < 3 && index < buffered.length; index++) {
    if (buffered.end(index) >= currentTime + 0.2)
      return buffered.start(index) > currentTime ? buffered.start(index) : 0;
  }
  return 0;
}
