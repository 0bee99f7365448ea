import type { Reporter } from '../player/backend.js';

/** If `currentTime` does not advance for this long, the element is waiting for data. */
const FROZEN_MS = 1000;

type Listen = (types: readonly (keyof HTMLVideoElementEventMap)[], handle: () => void) => void;

/** Reports when a playing `<video>` starts and stops buffering. */
export function reportWaiting(video: HTMLVideoElement, report: Reporter, on: Listen): void {
  const hasData = (): boolean => video.readyState >= HTMLMediaElement.HAVE_FUTURE_DATA;
  on(['waiting', 'playing', 'canplay'], () => report.waiting(!hasData() && !video.paused));

  // When short of data, Firefox may stop its clock without firing `waiting`.
  let frozenTimer: ReturnType<typeof setTimeout> | undefined;
  let isStalled = false;
  on(['stalled'], () => {
    isStalled = true;
  });
  on(['progress'], () => {
    isStalled = false;
  });
  on(['playing', 'stalled', 'error', 'timeupdate'], () => {
    if (hasData()) report.waiting(false);
    watchClock();
  });

  function watchClock(): void {
    const { currentTime, readyState, error } = video;
    clearTimeout(frozenTimer);
    if (video.paused || (readyState === HTMLMediaElement.HAVE_ENOUGH_DATA && !error && !isStalled)) return;
    frozenTimer = setTimeout(() => {
      if (video.currentTime === currentTime) report.waiting(!video.paused);
      else watchClock();
    }, FROZEN_MS);
  }
}
