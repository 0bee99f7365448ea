import type { Reporter } from '../player/backend.js';

/** A clock that stands for this long on a stalled connection is waiting for data. */
const FROZEN_MS = 1000;

type Listen = (types: readonly (keyof HTMLVideoElementEventMap)[], handle: () => void) => void;

/** Tells when a `<video>` that is to play waits for data, and when it no longer does. */
export function reportWaiting(video: HTMLVideoElement, report: Reporter, on: Listen): void {
  const hasData = (): boolean => video.readyState >= HTMLMediaElement.HAVE_FUTURE_DATA;
  on(['waiting', 'playing', 'canplay'], () => report.waiting(!hasData() && !video.paused));

  // On a stalled connection Firefox may stop its clock without a word.
  let isStalled = false;
  let frozenTimer: ReturnType<typeof setTimeout> | undefined;
  on(['stalled'], () => {
    isStalled = true;
  });
  on(['progress'], () => {
    isStalled = false;
  });
  on(['stalled', 'timeupdate'], () => {
    clearTimeout(frozenTimer);
    if (hasData()) report.waiting(false);
    if (isStalled) frozenTimer = setTimeout(() => report.waiting(!video.paused), FROZEN_MS);
  });
}
