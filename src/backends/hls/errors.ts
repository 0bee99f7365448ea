import { ErrorDetails, ErrorTypes, Events, PlaylistLevelType, type ErrorData, type default as Hls } from 'hls.js';
import { FIRST_ERROR_STATUS } from '../../io/http.js';
import { nameOf, unfetchedError } from '../../io/request-errors.js';
import type { LiveEngine } from '../../live/live-engine.js';
import { MediaCtrlError } from '../../util/errors.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';
import { drmError, type DrmTrouble } from '../../video/adaptive/drm-error.js';
import { refuseUnlicensed } from './protection.js';

const LACKING_CODEC = [
  ErrorDetails.MANIFEST_INCOMPATIBLE_CODECS_ERROR,
  ErrorDetails.BUFFER_INCOMPATIBLE_CODECS_ERROR,
  ErrorDetails.BUFFER_ADD_CODEC_ERROR,
];
const BROKEN = [
  ErrorDetails.MANIFEST_PARSING_ERROR,
  ErrorDetails.LEVEL_PARSING_ERROR,
  ErrorDetails.LEVEL_EMPTY_ERROR,
  ErrorDetails.FRAG_PARSING_ERROR,
  ErrorDetails.ASSET_LIST_PARSING_ERROR,
];
const KEY_TROUBLES = [ErrorDetails.KEY_LOAD_ERROR, ErrorDetails.KEY_LOAD_TIMEOUT];
const DRM_TROUBLES: Partial<Record<ErrorDetails, DrmTrouble>> = {
  [ErrorDetails.KEY_SYSTEM_LICENSE_REQUEST_FAILED]: 'licence-request',
  [ErrorDetails.KEY_SYSTEM_SESSION_UPDATE_FAILED]: 'licence',
  [ErrorDetails.KEY_SYSTEM_NO_CONFIGURED_LICENSE]: 'no-server',
  [ErrorDetails.KEY_SYSTEM_NO_ACCESS]: 'key-system',
};
/** A live stream may be on for days, so it is made to recover again once this long has passed. */
const LIVE_RECOVERY_INTERVAL_MS = 30_000;
const LOST_SEGMENTS = 4;

/**
 * Rejects when the engine gives up. From its first media error after opening, it is made to recover. What it fails to
 * fetch is an outage, as is an error page in a live stream.
 */
export function watchForFailure(hls: Hls, stream: AdaptiveStream, live: LiveEngine): Promise<never> {
  let recoveredAt: number | undefined;
  const mayRecover = (): boolean =>
    recoveredAt === undefined || (live.isOnAir && performance.now() - recoveredAt > LIVE_RECOVERY_INTERVAL_MS);
  const isOneTooMany = countLostSegments(hls);
  playOnAfterReset(hls, stream);
  return new Promise((_, reject) => {
    refuseUnlicensed(hls, reject);
    hls.on(Events.ERROR, (_, data) => {
      // The engine would ask again sooner than the server allows. Subtitles have tries of their own.
      const mustWait = !!retryAfterOf(data) && data.frag?.type !== PlaylistLevelType.SUBTITLE;
      if (!data.fatal && !mustWait && !(isOneTooMany(data) && live.isOnAir)) return;
      const isOutage = data.type === ErrorTypes.NETWORK_ERROR || (live.isOnAir && BROKEN.includes(data.details));
      // That may destroy the engine, which is still at work on the error.
      if (isOutage && live.isOpen) return queueMicrotask(() => live.noteFailure(explain(data), !!data.frag));
      if (data.type !== ErrorTypes.MEDIA_ERROR || !stream.video.isReady || !mayRecover()) return reject(explain(data));
      recoveredAt = performance.now();
      // A fatal error has stopped all loading, and the engine's recovery goes on only with what was running.
      hls.startLoad(stream.video.element.currentTime);
      hls.recoverMediaError();
    });
  });
}

/**
 * The engine skips a live segment that it cannot get, and never calls that fatal. The function returned tells whether an
 * error is the last of several such in a row, for one track.
 */
function countLostSegments(hls: Hls): (data: ErrorData) => boolean {
  const counts = new Map<string, number>();
  hls.on(Events.FRAG_LOADED, (_, { frag }) => counts.delete(frag.type));
  return ({ details, frag }) => {
    if (details !== ErrorDetails.FRAG_LOAD_ERROR || !frag || frag.type === PlaylistLevelType.SUBTITLE) return false;
    const count = (counts.get(frag.type) ?? 0) + 1;
    counts.set(frag.type, count);
    return count % LOST_SEGMENTS === 0;
  };
}

/** The engine resets the element when it is told to recover, and on some errors by itself. That pauses it without a word. */
function playOnAfterReset(hls: Hls, stream: AdaptiveStream): void {
  hls.on(Events.MEDIA_ATTACHING, () => {
    if (stream.video.isToldToPlay) stream.play()?.catch(stream.context.report.failed);
  });
}

/** A loader of the page's own may give anything as its details. */
function retryAfterOf({ networkDetails: answer }: ErrorData): string | null | undefined {
  if (answer instanceof Response) return answer.headers.get('Retry-After');
  // Asking an `XMLHttpRequest` for a header that another origin hides would log an error.
  return answer instanceof XMLHttpRequest
    ? /^retry-after: (.*)$/im.exec(answer.getAllResponseHeaders())?.[1]
    : undefined;
}

function subjectOf({ details, frag, response }: ErrorData): string {
  if (KEY_TROUBLES.includes(details)) return `The key ${nameOf(response?.url ?? frag?.decryptdata?.uri ?? '')}`;
  return frag ? `The segment ${nameOf(frag.url)}` : 'The HLS playlist';
}

export function explain(data: ErrorData): MediaCtrlError {
  const { type, details, response, frag, error: cause } = data;
  const what = subjectOf(data);
  if (type === ErrorTypes.KEY_SYSTEM_ERROR)
    return drmError(DRM_TROUBLES[details] ?? 'other', cause.message, cause, response?.code || undefined);
  if (LACKING_CODEC.includes(details)) {
    const message = 'This HLS stream is in codecs that the browser lacks.';
    return new MediaCtrlError('decode', message, { cause, finding: 'missing-codec' });
  }
  if (BROKEN.includes(details)) return new MediaCtrlError('decode', `${what} is broken: ${cause.message}.`, { cause });
  if (type === ErrorTypes.NETWORK_ERROR) {
    // The code is 0 where no answer came, and that of a success where the answer broke off.
    const status = (response?.code ?? 0) >= FIRST_ERROR_STATUS ? response?.code : undefined;
    return unfetchedError(what, {
      status,
      cause,
      retryAfter: retryAfterOf(data),
      url: data.context?.url ?? response?.url ?? frag?.url,
    });
  }
  return new MediaCtrlError('decode', `The HLS stream could not be played: ${cause.message}.`, { cause });
}
