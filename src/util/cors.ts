import { anySignal } from './abort.js';

const TIMEOUT_MS = 10_000;

/**
 * Whether a failed request failed for lack of CORS headers. The error is the same as for a dead server, so check that a
 * `no-cors` request succeeds while a CORS request still fails.
 */
export async function lacksCors(request: (init: RequestInit) => Promise<Response>): Promise<boolean> {
  const hangUp = new AbortController();
  const init = { cache: 'no-store', signal: anySignal([hangUp.signal, AbortSignal.timeout(TIMEOUT_MS)]) } as const;
  const [opaque, readable] = await Promise.allSettled([request({ ...init, mode: 'no-cors' }), request(init)]);
  hangUp.abort();
  return opaque.status === 'fulfilled' && opaque.value.type === 'opaque' && readable.status === 'rejected';
}
