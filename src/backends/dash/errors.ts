import type shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import { nameOf, unfetchedError } from '../../io/request-errors.js';
import type { LiveEngine } from '../../live/live-engine.js';
import { isMediaCtrlError, MediaCtrlError } from '../../util/errors.js';
import { drmError, type DrmTrouble } from '../../video/adaptive/drm-error.js';

/** Shaka's class of errors, which holds its tables of codes. */
type ErrorTables = typeof shaka.util.Error;

const NOT_FOUND = 404;

/** Rejects when the engine gives up, during `loading` or after it. */
export function watchForFailure(
  player: shaka.Player,
  loading: Promise<unknown>,
  tables: ErrorTables,
  live: LiveEngine,
  catchUp: () => boolean,
): Promise<never> {
  return new Promise((_, reject) => {
    loading.catch((error: shaka.util.Error) => reject(explain(error, tables)));
    player.addEventListener('error', (event) => {
      const { detail } = event as CustomEvent<shaka.util.Error>;
      const error = explain(detail, tables);
      // The first segment has left the window. Shaka tries again, at the new position.
      if (error.status === NOT_FOUND && catchUp()) return;
      // The severity of these says nothing: Shaka calls a live segment's failure critical and then retries it, and
      // calls a manifest's recoverable although the URL has expired.
      const isOutage =
        detail.category === tables.Category.NETWORK || (live.isOnAir && detail.category === tables.Category.MANIFEST);
      if (isOutage && live.isOpen) live.noteFailure(error, error.url !== player.getAssetUri());
      else if (detail.severity === tables.Severity.CRITICAL) reject(error);
    });
  });
}

export function retryAfterOf({ code, data }: shaka.util.Error, Code: ErrorTables['Code']): string | undefined {
  const [, , , headers] = data as (Partial<Record<string, string>> | undefined)[];
  return code === Code.BAD_HTTP_STATUS ? headers?.['retry-after'] : undefined;
}

export function explain(cause: shaka.util.Error, { Category, Code }: ErrorTables): MediaCtrlError {
  if (cause.category === Category.NETWORK) {
    const [address, detail] = (cause.data ?? []) as unknown[];
    // What a filter of ours has thrown.
    if (isMediaCtrlError(address)) return address;
    const status = cause.code === Code.BAD_HTTP_STATUS ? Number(detail) : undefined;
    const url = String(address);
    return unfetchedError(nameOf(url), { status, cause, url, retryAfter: retryAfterOf(cause, Code) });
  }
  const codeName = Object.entries(Code).find(([, code]) => code === cause.code)?.[0] ?? cause.message;
  const reason = codeName.toLowerCase().replaceAll('_', ' ');
  if (cause.category === Category.DRM)
    return drmError(drmTroubleOf(cause, Code), reason, cause, licenceStatusOf(cause, Code));
  if (lacksKeys(cause, Code)) return drmError('licence', reason, cause);
  if (cause.category === Category.TEXT)
    return new MediaCtrlError('decode', `The stream’s text is broken: ${reason}.`, { cause });
  const what =
    cause.category === Category.MANIFEST
      ? 'The DASH manifest is broken or unplayable'
      : 'The DASH stream could not be played';
  return new MediaCtrlError('decode', `${what}: ${reason}.`, { cause });
}

function drmTroubleOf({ code }: shaka.util.Error, Code: ErrorTables['Code']): DrmTrouble {
  switch (code) {
    case Code.LICENSE_REQUEST_FAILED:
      return 'licence-request';
    case Code.LICENSE_RESPONSE_REJECTED:
    case Code.EXPIRED:
      return 'licence';
    case Code.NO_LICENSE_SERVER_GIVEN:
      return 'no-server';
    case Code.NO_RECOGNIZED_KEY_SYSTEMS:
    case Code.REQUESTED_KEY_SYSTEM_CONFIG_UNAVAILABLE:
      return 'key-system';
    default:
      return 'other';
  }
}

function lacksKeys({ code, data }: shaka.util.Error, Code: ErrorTables['Code']): boolean {
  if (code !== Code.RESTRICTIONS_CANNOT_BE_MET) return false;
  const [{ missingKeys, restrictedKeyStatuses }] = data as [shaka.extern.RestrictionInfo];
  return missingKeys.length > 0 || restrictedKeyStatuses.length > 0;
}

function licenceStatusOf({ data }: shaka.util.Error, Code: ErrorTables['Code']): number | undefined {
  const [request] = data as (shaka.util.Error | undefined)[];
  return request?.code === Code.BAD_HTTP_STATUS ? Number((request.data as unknown[])[1]) : undefined;
}
