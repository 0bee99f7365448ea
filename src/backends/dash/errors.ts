import shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import { nameOf, unfetchedError } from '../../io/request-errors.js';
import type { LiveEngine } from '../../live/live-engine.js';
import { isMediaCtrlError, MediaCtrlError } from '../../util/errors.js';
import { drmError, type DrmTrouble } from '../../video/adaptive/drm-error.js';

const { Category, Code, Severity } = shaka.util.Error;
const DRM_TROUBLES: Partial<Record<number, DrmTrouble>> = {
  [Code.LICENSE_REQUEST_FAILED]: 'licence-request',
  [Code.LICENSE_RESPONSE_REJECTED]: 'licence',
  [Code.EXPIRED]: 'licence',
  [Code.NO_LICENSE_SERVER_GIVEN]: 'no-server',
  [Code.NO_RECOGNIZED_KEY_SYSTEMS]: 'key-system',
  [Code.REQUESTED_KEY_SYSTEM_CONFIG_UNAVAILABLE]: 'key-system',
};

const NOT_FOUND = 404;

/** Rejects when the engine gives up, during `loading` or after it. */
export function watchForFailure(
  player: shaka.Player,
  loading: Promise<unknown>,
  live: LiveEngine,
  catchUp: () => boolean,
): Promise<never> {
  return new Promise((_, reject) => {
    loading.catch((error: shaka.util.Error) => reject(explain(error)));
    player.addEventListener('error', (event) => {
      const { detail } = event as CustomEvent<shaka.util.Error>;
      const error = explain(detail);
      // The first segment has left the live window. Shaka retries at the new position.
      if (error.status === NOT_FOUND && catchUp()) return;
      // Ignore the severity of these: Shaka calls a live segment's failure critical and then retries it, and calls a
      // manifest's failure recoverable even if the URL has expired.
      const isOutage = detail.category === Category.NETWORK || (live.isOnAir && detail.category === Category.MANIFEST);
      if (isOutage && live.isOpen) live.noteFailure(error, error.url !== player.getAssetUri());
      else if (detail.severity === Severity.CRITICAL) reject(error);
    });
  });
}

export function retryAfterOf({ code, data }: shaka.util.Error): string | undefined {
  const [, , , headers] = data as (Partial<Record<string, string>> | undefined)[];
  return code === Code.BAD_HTTP_STATUS ? headers?.['retry-after'] : undefined;
}

export function explain(cause: shaka.util.Error): MediaCtrlError {
  if (cause.category === Category.NETWORK) {
    const [address, detail] = (cause.data ?? []) as unknown[];
    // An error that one of our filters has thrown.
    if (isMediaCtrlError(address)) return address;
    const status = cause.code === Code.BAD_HTTP_STATUS ? Number(detail) : undefined;
    const url = String(address);
    return unfetchedError(nameOf(url), { status, cause, url, retryAfter: retryAfterOf(cause) });
  }
  const codeName = Object.entries(Code).find(([, code]) => code === cause.code)?.[0] ?? cause.message;
  const reason = codeName.toLowerCase().replaceAll('_', ' ');
  if (cause.category === Category.DRM)
    return drmError(DRM_TROUBLES[cause.code as number] ?? 'other', reason, cause, licenceStatusOf(cause));
  if (lacksKeys(cause)) return drmError('licence', reason, cause);
  if (cause.category === Category.TEXT)
    return new MediaCtrlError('decode', `The stream’s text is broken: ${reason}.`, { cause });
  const what =
    cause.category === Category.MANIFEST
      ? 'The DASH manifest is broken or unplayable'
      : 'The DASH stream could not be played';
  return new MediaCtrlError('decode', `${what}: ${reason}.`, { cause });
}

function lacksKeys({ code, data }: shaka.util.Error): boolean {
  if (code !== Code.RESTRICTIONS_CANNOT_BE_MET) return false;
  const [{ missingKeys, restrictedKeyStatuses }] = data as [shaka.extern.RestrictionInfo];
  return missingKeys.length > 0 || restrictedKeyStatuses.length > 0;
}

function licenceStatusOf({ data }: shaka.util.Error): number | undefined {
  const [request] = data as (shaka.util.Error | undefined)[];
  return request?.code === Code.BAD_HTTP_STATUS ? Number((request.data as unknown[])[1]) : undefined;
}
