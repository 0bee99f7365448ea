import type shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import { isMediaCtrlError, MediaCtrlError } from '../../player/errors.js';
import { unfetchedError } from '../../playback/bytes/network-errors.js';
import type { LiveEngine } from '../../playback/live/live-engine.js';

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
      // calls a manifest's recoverable although the address has expired.
      const isOutage = detail.category === tables.Category.NETWORK || detail.category === tables.Category.MANIFEST;
      if (isOutage && live.isOnAir) live.noteFailure(error);
      else if (detail.severity === tables.Severity.CRITICAL) reject(error);
    });
  });
}

function explain(cause: shaka.util.Error, { Category, Code }: ErrorTables): MediaCtrlError {
  if (cause.category === Category.NETWORK) {
    const [address, detail] = (cause.data ?? []) as unknown[];
    // What a filter of ours has thrown.
    if (isMediaCtrlError(address)) return address;
    const status = cause.code === Code.BAD_HTTP_STATUS ? Number(detail) : undefined;
    return unfetchedError(fileNameOf(String(address)), status, cause);
  }
  const codeName = Object.entries(Code).find(([, code]) => code === cause.code)?.[0] ?? cause.message;
  const what =
    cause.category === Category.MANIFEST
      ? 'The DASH manifest is broken or unplayable'
      : 'The DASH stream could not be played';
  return new MediaCtrlError('decode', `${what}: ${codeName.toLowerCase().replaceAll('_', ' ')}.`, { cause });
}

/** Leaves out the query, where signed addresses keep their secrets. */
function fileNameOf(address: string): string {
  const [path = ''] = address.split('?');
  return path.slice(path.lastIndexOf('/') + 1);
}
