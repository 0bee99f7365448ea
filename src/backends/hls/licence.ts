import type { HlsConfig } from 'hls.js';
import type { BackendContext } from '../../player/backend.js';
import { fetchLicence, needsAccess } from '../../video/adaptive/licence.js';

/** Has the requests for licences carry the page's headers and cookies. The page's own set-up still runs. */
export function licenceConfig(context: BackendContext, pageSetup?: HlsConfig['licenseXhrSetup']): Partial<HlsConfig> {
  return {
    licenseXhrSetup(request, url, ...rest): ReturnType<NonNullable<HlsConfig['licenseXhrSetup']>> {
      if (needsAccess(context.source)) sendByFetch(request, context);
      return pageSetup?.call(this, request, url, ...rest);
    },
  };
}

/** The engine takes only an `XMLHttpRequest`, which would send the headers wherever a redirect leads. */
function sendByFetch(request: XMLHttpRequest, { source, signal }: BackendContext): void {
  const { open, setRequestHeader } = XMLHttpRequest.prototype;
  const headers = new Headers();
  let target = { method: '', url: '' };

  function finish(answer?: Response, response?: ArrayBuffer): void {
    const { status = 0, statusText = '' } = answer ?? {};
    const members = { readyState: request.DONE, status, statusText, response };
    for (const [name, value] of Object.entries(members)) Object.defineProperty(request, name, { value });
    request.getResponseHeader = (name): string | null => answer?.headers.get(name) ?? null;
    request.dispatchEvent(new Event('readystatechange'));
  }

  request.open = (method: string, url: string | URL): void => {
    open.call(request, method, url, true);
    target = { method, url: String(url) };
  };
  request.setRequestHeader = (name, value): void => {
    setRequestHeader.call(request, name, value);
    headers.append(name, value);
  };
  request.send = (body): void => {
    const credentials = request.withCredentials ? 'include' : undefined;
    fetchLicence(source, target.url, { method: target.method, headers, body: body as BodyInit, credentials, signal })
      .then(async (answer) => finish(answer, await answer.arrayBuffer()))
      .catch(() => finish());
  };
}
