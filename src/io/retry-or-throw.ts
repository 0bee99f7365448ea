import type { MediaCtrlError } from '../util/errors.js';
import { isTemporary, type Backoff } from './retry.js';

/** A first load waits no longer than this for a `Retry-After`. */
const LONGEST_BRIEF_PAUSE_MS = 20_000;

/** Resolves when the next retry is due. Rejects with `error` if it is permanent or the retries have run out. */
export async function retryOrThrow(backoff: Backoff, error: MediaCtrlError, signal: AbortSignal): Promise<void> {
  const isTooLong = backoff.isBrief && (error.retryAfter ?? 0) > LONGEST_BRIEF_PAUSE_MS;
  if (backoff.hasRunOut || isTooLong || !isTemporary(error)) throw error;
  await backoff.pause(error, signal);
}
