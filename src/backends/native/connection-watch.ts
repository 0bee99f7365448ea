import { SILENCE_MS } from '../../io/retry.js';
import type { BackendContext, Reporter } from '../../player/backend.js';
import { isMediaCtrlError, MediaCtrlError, toMediaCtrlError } from '../../util/errors.js';
import { playsOnAfterError } from '../../video/quirks.js';
import { videoError } from '../../video/video-error.js';
import type { Video } from '../../video/video.js';
import { isMediaError } from '../../util/dom.js';

/** Marks the failure of a `<video>` at a URL, which may be the network's as well as the file's. */
export function unexplained(thrown: unknown): unknown {
  const isOfElement = isMediaCtrlError(thrown) && isMediaError(thrown.cause) && !thrown.finding;
  return isOfElement ? toMediaCtrlError(thrown, { finding: 'unexplained' }) : thrown;
}

/**
 * The reports of a `<video>` that fetches a file by itself. When that fails or falls silent, what it has stays on screen
 * until the server answers again, and only then is the player told to open the file anew.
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
    // The code that asks the server may be out of reach too. While there is something to play, it is waited for.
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
    // A link that has expired could not be opened again, while the `<video>` still has the URL that it led to.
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
    // Firefox calls it the end when it has played what had come before an error.
    ended: () => (getVideo().element.error ? waiting(true) : report.ended()),
    failed(error): void {
      // A copy in memory that cannot be read is cut short.
      if (isLocal() || (error as MediaCtrlError).finding) return report.failed(error);
      waiting(isWaiting);
      void Promise.allSettled([recover()]);
    },
  };
}
