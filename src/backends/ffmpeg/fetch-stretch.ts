import type { BackendContext } from '../../player/backend.js';
import { toMediaCtrlError } from '../../util/errors.js';
import { readRange } from '../../io/read-range.js';
import { resumingSource } from '../../io/resuming-source.js';
import { TRIES, type ReadFailure, type ByteRange } from './messages.js';

/** The page fetches for the workers, so that all requests follow the source's rules. */
export async function fetchRange(
  context: BackendContext,
  { start, end }: ByteRange,
): Promise<Uint8Array | ReadFailure> {
  for (let tries = 1; ; tries++) {
    try {
      return await readRange(resumingSource(context), start, end);
    } catch (error) {
      if (tries === TRIES) return { status: toMediaCtrlError(error).status };
    }
  }
}
