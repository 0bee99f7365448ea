import { downloadForEngine, type EngineHost } from '../../video/adaptive/engine-download.js';

/** Reroutes hls.js's XHR through `fetch`, as an XHR would send the page's headers along a cross-origin redirect. */
export function sendByFetch(request: XMLHttpRequest, host: EngineHost): void {
  // If `xhrSetup` throws, hls.js opens the request and calls it again.
  if (Object.hasOwn(request, 'send')) return;
  const { open, setRequestHeader } = XMLHttpRequest.prototype;
  const connection = new AbortController();
  const { signal } = connection;
  const headers = new Headers();
  let target = { method: '', url: '' };

  function change(members: Partial<XMLHttpRequest>): void {
    if (signal.aborted) return;
    for (const [name, value] of Object.entries(members) as [string, unknown][]) {
      Object.defineProperty(request, name, { value, configurable: true });
    }
    request.dispatchEvent(new Event('readystatechange'));
  }

  async function send(body: BodyInit): Promise<Partial<XMLHttpRequest>> {
    const credentials = request.withCredentials ? 'include' : undefined;
    const init = { method: target.method, headers, body, credentials, signal } as const;
    const progress = { loaded: 0, total: 0, lengthComputable: false };
    const { data, address } = await downloadForEngine(host, target.url, init, {
      answered({ status, statusText, headers }): void {
        progress.total = Number(headers.get('Content-Length'));
        progress.lengthComputable = progress.total > 0;
        change({
          readyState: request.HEADERS_RECEIVED,
          status,
          statusText,
          getResponseHeader: (name) => headers.get(name),
          getAllResponseHeaders: () => [...headers].map(([name, value]) => `${name}: ${value}\r\n`).join(''),
        });
      },
      arrived({ length }): void {
        progress.loaded += length;
        request.dispatchEvent(new ProgressEvent('progress', progress));
      },
    });
    if (request.responseType === 'arraybuffer') return { responseURL: address, response: data };
    const responseText = new TextDecoder().decode(data);
    const response: unknown = request.responseType === 'json' ? JSON.parse(responseText) : responseText;
    return { responseURL: address, response, responseText };
  }

  request.open = (method: string, url: string | URL): void => {
    open.call(request, method, url, true);
    target = { method, url: String(url) };
  };
  request.setRequestHeader = (name, value): void => {
    setRequestHeader.call(request, name, value);
    headers.append(name, value);
  };
  request.abort = (): void => connection.abort();
  request.send = (body): void => {
    host.context.signal.addEventListener('abort', () => connection.abort(), { signal });
    void send(body as BodyInit)
      .catch(() => ({ status: 0 }))
      .then((result) => change({ ...result, readyState: request.DONE }))
      .finally(() => connection.abort());
  };
}
