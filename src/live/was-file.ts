import { anySignal } from '../util/abort.js';
import type { BackendContext } from '../player/backend.js';
import type { Delivery } from './connection.js';

/** No station sends more than this ahead of the clock. */
const LONGEST_BURST_SECONDS = 30;
const USUAL_BURST_SECONDS = 6;
/** A response that was open for longer than this is judged by its pace. */
const BRIEF_SECONDS = 10;
/** Audio that is made on demand, such as speech, comes at least this many times as fast as it plays. */
const ON_DEMAND_PACE = 1.5;
/** A second answer may take this much longer than the first. */
const SLOWER_FACTOR = 1.5;
const SLOWER_SECONDS = 0.5;
const AT_ONCE_SECONDS = 0.25;

/**
 * Tells a file of no stated length, which has ended, from a broadcast that has been closed, and has to be joined again.
 * `length` is how many seconds of media the response held.
 */
export async function wasFile(
  context: BackendContext,
  { seconds, wasCut }: Delivery,
  length: number,
): Promise<boolean> {
  if (wasCut) return false;
  if (length - seconds > LONGEST_BURST_SECONDS) return true;
  if (seconds > BRIEF_SECONDS) return length - seconds > USUAL_BURST_SECONDS && length / seconds > ON_DEMAND_PACE;

  // In so short a time the pace proves little, but a file ends again when it is asked for again.
  const { source } = context;
  const hangUp = new AbortController();
  const timeout = AbortSignal.timeout(Math.ceil((seconds * SLOWER_FACTOR + SLOWER_SECONDS) * 1000));
  const signal = anySignal([context.signal, hangUp.signal, timeout]);
  try {
    const response = await source.fetch({ signal }).catch(() => source.fetch({ signal, mode: 'no-cors' }));
    if (response.type === 'opaque') return seconds < AT_ONCE_SECONDS || length - seconds > USUAL_BURST_SECONDS;
    await response.body?.pipeTo(new WritableStream());
    return response.ok;
  } catch {
    // The server is away, or its answer goes on.
    return false;
  } finally {
    hangUp.abort();
  }
}
