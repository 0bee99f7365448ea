import { anySignal } from '../util/abort.js';
import type { BackendContext } from '../player/backend.js';
import type { Source } from './source.js';
import { brokenConnectionError } from './network-errors.js';

/** The waits before each further try of one request. */
const RETRY_DELAYS_MS = [100, 500, 1500];
const REPORT_INTERVAL_MS = 250;
const PARTIAL_CONTENT = 206;

const versionOf = ({ headers }: Response): string => `${headers.get('ETag')} ${headers.get('Last-Modified')}`;

/** The context's source, with a `fetch` that reports its progress, and goes on where a connection was cut if it may. */
export function resumingSource(
  { source, signal: unloaded, report }: BackendContext,
  mayResume = (): boolean => true,
): Source {
  if (source.blob) return source;

  let reportedAt = 0;
  function progressed(): void {
    if (performance.now() - reportedAt <= REPORT_INTERVAL_MS) return;
    reportedAt = performance.now();
    report.changed('buffered');
  }

  async function fetch(init?: RequestInit): Promise<Response> {
    const connection = new AbortController();
    const signal = anySignal([unloaded, connection.signal, init?.signal ?? unloaded]);
    const first = await source.fetch({ ...init, signal });
    if (!first.ok || !first.body) return first;

    const body = resumingBody(first.body, {
      range: first.status === PARTIAL_CONTENT ? new Headers(init?.headers).get('Range') : null,
      version: versionOf(first),
      signal,
      repeat: (range) => source.fetch({ ...init, headers: { Range: range }, signal }),
      hangUp: () => connection.abort(),
      progressed,
      mayResume,
    });
    // Readers ask the type whether the headers are all there, and a response of our own making has another.
    return Object.defineProperty(new Response(body, first), 'type', { value: first.type });
  }

  return { ...source, fetch };
}

/** A request whose first answer has begun to arrive. */
interface Transfer {
  /** The `Range` that the server honoured, if any. */
  readonly range: string | null;
  readonly version: string;
  readonly signal: AbortSignal;
  repeat(range: string): Promise<Response>;
  hangUp(): void;
  progressed(): void;
  mayResume(): boolean;
}

function resumingBody(firstBody: ReadableStream<Uint8Array>, transfer: Transfer): ReadableStream<Uint8Array> {
  const { signal } = transfer;
  const [, start = 0, end = ''] = /(\d+)-(\d*)/.exec(transfer.range ?? '') ?? [];
  const delaysLeft = [...RETRY_DELAYS_MS];
  let position = Number(start);
  let reader = firstBody.getReader();
  /** How much of the present answer has already been passed on. */
  let repeated = 0;

  async function reconnect(cause: unknown): Promise<void> {
    while (delaysLeft.length && !signal.aborted && transfer.mayResume()) {
      const delay = delaysLeft.shift();
      await new Promise((resolve) => setTimeout(resolve, delay));
      const next = await transfer.repeat(`bytes=${position}-${end}`).catch(() => undefined);
      // Two halves of different files would make none.
      if (!next?.ok || !next.body || versionOf(next) !== transfer.version) continue;
      repeated = next.status === PARTIAL_CONTENT ? 0 : position;
      reader = next.body.getReader();
      return;
    }
    signal.throwIfAborted();
    transfer.hangUp();
    throw brokenConnectionError(cause);
  }

  async function pull(output: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    for (;;) {
      const result = await reader.read().catch(reconnect);
      if (!result) continue;
      if (result.done) return output.close();
      transfer.progressed();
      const bytes = result.value.subarray(repeated);
      repeated -= result.value.length - bytes.length;
      position += bytes.length;
      if (bytes.length) return output.enqueue(bytes);
    }
  }

  return new ReadableStream({ pull, cancel: transfer.hangUp });
}
