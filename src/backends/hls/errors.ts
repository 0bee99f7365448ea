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
/** A live stream may run for days, so it may recover from a media error again after this long. */
const LIVE_RECOVERY_INTERVAL_MS = 30_000;
const LOST_SEGMENTS = 4;

/**
 * Rejects when hls.js gives up. The first media error after opening gets `recoverMediaError()`. Network errors count as
 * an outage, as does an unparsable response in a live stream.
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
      // hls.js would retry sooner than `Retry-After` allows. Subtitles have their own retries.
      const mustWait = !!retryAfterOf(data) && data.frag?.type !== PlaylistLevelType.SUBTITLE;
      if (!data.fatal && !mustWait && !(isOneTooMany(data) && live.isOnAir)) return;
      const isOutage = data.type === ErrorTypes.NETWORK_ERROR || (live.isOnAir && BROKEN.includes(data.details));
      // Deferred, as this may destroy hls.js while it is still handling the error.
      if (isOutage && live.isOpen) return queueMicrotask(() => live.noteFailure(explain(data), !!data.frag));
      if (data.type !== ErrorTypes.MEDIA_ERROR || !stream.video.isReady || !mayRecover()) return reject(explain(data));
      recoveredAt = performance.now();
      // A fatal error stops loading, and `recoverMediaError()` restarts it only if it was running.
      hls.startLoad(stream.video.element.currentTime);
      hls.recoverMediaError();
    });
  });
}

/**
 * hls.js skips a live segment that fails to load, and never calls that fatal. The returned function is true for every
 * fourth such error in a row on one track.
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

/** hls.js reattaches the element to recover from errors, which pauses it without a `pause` event. */
function playOnAfterReset(hls: Hls, stream: AdaptiveStream): void {
  hls.on(Events.MEDIA_ATTACHING, () => {
    if (stream.video.isToldToPlay) stream.play()?.catch(stream.context.report.failed);
  });
}

/** With a custom loader, `networkDetails` may be anything. */
function retryAfterOf({ networkDetails: answer }: ErrorData): string | null | undefined {
  if (answer instanceof Response) return answer.headers.get('Retry-After');
  // `getResponseHeader()` would log an error for a header that CORS does not expose.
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
    // The code is 0 if there was no response, and 2xx if the body broke off.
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
