import shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import { anySignal } from '../../util/abort.js';
import { downloadForEngine, type DownloadListener, type EngineHost } from '../../video/adaptive/engine-download.js';

type Request = shaka.extern.Request;

/** Shaka's scheme plug-ins are global, so we use a scheme of our own and leave `https:` to the page's Shaka players. */
const SCHEME = 'media-ctrl';
const PREFIX = `${SCHEME}:`;
/** The least interval between progress reports, from which Shaka estimates the bandwidth. */
const PROGRESS_MS = 100;

const owners = new WeakMap<Request, EngineHost>();
const { Category, Code, Severity } = shaka.util.Error;

/** Routes a request through our scheme plug-in, which adds the page's headers. */
export function sendWithHeaders(request: Request, host: EngineHost): void {
  owners.set(request, host);
  request.uris = request.uris.map((uri) => (uri.startsWith('http') ? PREFIX + uri : uri));
}

export const hasHeaders = (request: Request): boolean => owners.has(request);

function listen(
  request: Request,
  progressed: shaka.extern.ProgressUpdated,
  answered: shaka.extern.HeadersReceived,
): DownloadListener {
  let since = { time: performance.now(), bytes: 0 };
  let remaining = 0;
  return {
    answered({ headers }): void {
      remaining = Number(headers.get('Content-Length'));
      answered(Object.fromEntries(headers));
    },
    async arrived(chunk): Promise<void> {
      await request.streamDataCallback?.(chunk);
      since.bytes += chunk.length;
      remaining -= chunk.length;
      const time = performance.now();
      if (time - since.time < PROGRESS_MS && remaining > 0) return;
      progressed(time - since.time, since.bytes, Math.max(0, remaining));
      since = { time, bytes: 0 };
    },
  };
}

const networkError = (code: shaka.util.Error.Code, ...data: unknown[]): Error =>
  new shaka.util.Error(Severity.RECOVERABLE, Category.NETWORK, code, ...data);

async function send(
  uri: string,
  request: Request,
  cancelled: AbortSignal,
  listener: DownloadListener,
): Promise<shaka.extern.Response> {
  const host = owners.get(request)!;
  const { timeout } = request.retryParameters;
  const signal = timeout ? anySignal([cancelled, AbortSignal.timeout(timeout)]) : cancelled;
  const init = { method: request.method, headers: request.headers, body: request.body as BodyInit | null, signal };
  const { response, data, address } = await downloadForEngine(host, uri, init, listener).catch((cause: unknown) => {
    if (cancelled.aborted) throw networkError(Code.OPERATION_ABORTED, uri);
    throw networkError(signal.aborted ? Code.TIMEOUT : Code.HTTP_ERROR, uri, cause);
  });
  const { status } = response;
  const headers = Object.fromEntries(response.headers);
  if (!response.ok) throw networkError(Code.BAD_HTTP_STATUS, uri, status, '', headers);
  return { uri: address, originalUri: uri, data, status, headers, originalRequest: request };
}

const plugin: shaka.extern.SchemePlugin = (uri, request, _, progressed, answered) => {
  const connection = new AbortController();
  const sent = send(uri.slice(PREFIX.length), request, connection.signal, listen(request, progressed, answered));
  return new shaka.util.AbortableOperation(sent, () => Promise.resolve(connection.abort()));
};

export function addHeaderScheme(): void {
  const { NetworkingEngine } = shaka.net;
  NetworkingEngine.registerScheme(SCHEME, plugin, NetworkingEngine.PluginPriority.APPLICATION, true);
}
