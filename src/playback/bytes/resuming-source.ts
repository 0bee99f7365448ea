import type { BackendContext } from '../../player/backend.js';
import { MediaCtrlError } from '../../player/errors.js';
import type { Source } from '../../player/source.js';

/** The waits before each further try of one request. */
const RETRY_DELAYS_MS = [100, 500, 1500];
const REPORT_INTERVAL_MS = 250;

const versionOf = ({ headers }: Response): string => `${headers.get('ETag')} ${headers.get('Last-Modified')}`;

/** The context's source, with a `fetch` that reports its progress, and goes on where a connection was cut. */
export function resumingSource({ source, signal: unloaded, report }: BackendContext): Source {
  if (source.blob) return source;
  let reportedAt = 0;

  const fetch = async (init?: RequestInit): Promise<Response> => {
    const hangUp = new AbortController();
    const signal = AbortSignal.any([unloaded, hangUp.signal, init?.signal ?? unloaded]);
    const first = await source.fetch({ ...init, signal });
    if (!first.ok || !first.body) return first;

    const range = first.status === 206 ? new Headers(init?.headers).get('Range') : null;
    const [, start = 0, end = ''] = /(\d+)-(\d*)/.exec(range ?? '') ?? [];
    let position = Number(start);
    let reader = first.body.getReader();
    /** How much of the present answer has already been passed on. */
    let repeated = 0;
    let tries = 0;

    const reconnect = async (cause: unknown): Promise<void> => {
      while (tries < RETRY_DELAYS_MS.length && !signal.aborted) {
        await new Promise((resolve) => setTimeout(resolve, RETRY_DELAYS_MS[tries++]));
        const headers = { Range: `bytes=${position}-${end}` };
        const next = await source.fetch({ ...init, headers, signal }).catch(() => undefined);
        // Two halves of different files would make none.
        if (!next?.ok || !next.body || versionOf(next) !== versionOf(first)) continue;
        repeated = next.status === 206 ? 0 : position;
        reader = next.body.getReader();
        return;
      }
      signal.throwIfAborted();
      hangUp.abort();
      throw new MediaCtrlError('network', 'The connection broke before the media had arrived.', { cause });
    };

    const pull = async (output: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      for (;;) {
        const result = await reader.read().catch(reconnect);
        if (!result) continue;
        if (result.done) return output.close();
        if (performance.now() - reportedAt > REPORT_INTERVAL_MS) {
          reportedAt = performance.now();
          report.changed('buffered');
        }
        const bytes = result.value.subarray(repeated);
        repeated -= result.value.length - bytes.length;
        position += bytes.length;
        if (bytes.length) return output.enqueue(bytes);
      }
    };
    const body = new ReadableStream({ pull, cancel: () => hangUp.abort() });
    // Readers ask the type whether the headers are all there, and a response of our own making has another.
    return Object.defineProperty(new Response(body, first), 'type', { value: first.type });
  };
  return { ...source, fetch };
}
