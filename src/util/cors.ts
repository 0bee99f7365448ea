import { anySignal } from './abort.js';

const TIMEOUT_MS = 10_000;

/**
 * Whether a request that has failed did so for lack of CORS headers. A script cannot tell that from a dead server, except
 * that a live one answers an opaque request and still fails the other kind.
 */
export async function lacksCors(request: (init: RequestInit) => Promise<Response>): Promise<boolean> {
  const hangUp = new AbortController();
  const init = { cache: 'no-store', signal: anySignal([hangUp.signal, AbortSignal.timeout(TIMEOUT_MS)]) } as const;
  const [opaque, readable] = await Promise.allSettled([request({ ...init, mode: 'no-cors' }), request(init)]);
  hangUp.abort();
  return opaque.status === 'fulfilled' && opaque.value.type === 'opaque' && readable.status === 'rejected';
}
