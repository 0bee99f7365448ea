import { SILENCE_MS } from '../../io/retry.js';
import type { BackendContext, Reporter } from '../../player/backend.js';
import { isMediaCtrlError, MediaCtrlError, toMediaCtrlError } from '../../util/errors.js';
import { playsOnAfterError } from '../../video/quirks.js';
import { videoError } from '../../video/video-error.js';
import type { Video } from '../../video/video.js';
import { isMediaError } from '../../util/dom.js';

/** Marks a `<video>` error as `unexplained`: for a URL, the cause may be the network as well as the file. */
export function unexplained(thrown: unknown): unknown {
  const isOfElement = isMediaCtrlError(thrown) && isMediaError(thrown.cause) && !thrown.finding;
  return isOfElement ? toMediaCtrlError(thrown, { finding: 'unexplained' }) : thrown;
}

/**
 * Wraps the reports of a `<video>` that fetches a file itself. After an error or a stall, the last frame stays on
 * screen until the server answers again. Only then is the failure reported, so that the player reopens the file.
 */
export function watchConnection(
  context: BackendContext,
  getVideo: () => Video,
  isLocal: () => boolean,
): Partial<Reporter> {
  const { report, signal, backoff, file } = context;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isWaiting = false;
  let isRecovering = false;

  const isStarved = (): boolean => isWaiting || getVideo().element.seeking;

  async function recover(): Promise<void> {
    if (isRecovering) return;
    isRecovering = true;
    const { failures } = backoff;
    const outage = new MediaCtrlError('network', 'The connection broke before the media had arrived.');
    // The probe's own code may fail to load too. Keep retrying while there is buffered media or the browser is offline.
    let answer = await file.untilServerAnswers();
    while (!answer) {
      backoff.note(outage);
      if (isStarved() && navigator.onLine) break;
      await backoff.due(signal);
      answer = await file.untilServerAnswers();
    }
    isRecovering = false;
    const { error } = getVideo().element;
    const isRefused = answer?.status === 'failed' && answer.error.status;
    if (error && backoff.failures === failures) report.failed(unexplained(videoError(error)));
    // Do not reopen after an HTTP error: the URL may have expired, while the `<video>` still has its redirect's target.
    else if (error || (isStarved() && !isRefused)) report.failed(outage);
  }

  function watchForSilence(): void {
    clearTimeout(timer);
    if (isLocal() || !isStarved() || context.stage.ownerDocument.hidden) return;
    timer = setTimeout(() => isStarved() && !signal.aborted && void Promise.allSettled([recover()]), SILENCE_MS);
  }

  function waiting(waits: boolean): void {
    const { error, ended } = getVideo().element;
    isWaiting = waits || (!!error && (ended || !playsOnAfterError()));
    report.waiting(isWaiting);
    watchForSilence();
  }

  signal.addEventListener('abort', () => clearTimeout(timer));
  context.stage.parentNode?.addEventListener('seeking', watchForSilence, { capture: true, signal });
  return {
    waiting,
    changed(fact): void {
      report.changed(fact);
      if (fact === 'buffered') watchForSilence();
    },
    // After an error, Firefox plays what it has buffered and then fires `ended`.
    ended: () => (getVideo().element.error ? waiting(true) : report.ended()),
    failed(error): void {
      // An error on a blob, or one whose cause is known, is not an outage.
      if (isLocal() || (error as MediaCtrlError).finding) return report.failed(error);
      waiting(isWaiting);
      void Promise.allSettled([recover()]);
    },
  };
}
