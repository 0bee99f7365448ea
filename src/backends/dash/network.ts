import shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import type { EngineHost } from '../../video/adaptive/engine-download.js';
import { retryAfterOf } from './errors.js';
import { hasHeaders, sendWithHeaders } from './header-scheme.js';
import { needsAccess } from '../../video/adaptive/licence.js';

export const RETRY_CONFIG = {
  streaming: { retryParameters: { maxAttempts: 4, baseDelay: 300, backoffFactor: 2 } },
  // Our own backoff retries the manifest.
  manifest: { retryParameters: { maxAttempts: 1 } },
};

/** Sends each request with the page's credentials mode and headers, and through the proxy if there is one. */
export function routeRequests(network: shaka.net.NetworkingEngine, host: EngineHost): void {
  const { context, live } = host;
  const { source } = context;
  /** The original URL of each proxied request under way. */
  const originals = new Map<string, string>();

  function relay(address: string): string {
    // A retried request has been proxied already.
    if (originals.has(address)) return address;
    const proxied = source.relay(address);
    if (proxied === address) return address;
    const absolute = new URL(proxied, document.baseURI).href;
    originals.set(absolute, address);
    return absolute;
  }

  const { LICENSE } = shaka.net.NetworkingEngine.RequestType;
  // Wrap `request`, as Shaka picks the scheme plug-in before it runs any request filter.
  const send = network.request.bind(network);
  network.request = (type, request, about): shaka.net.NetworkingEngine.PendingRequest => {
    const isLicence = type === LICENSE;
    if (isLicence ? needsAccess(source) : source.hasHeaders()) sendWithHeaders(request, { context, live, isLicence });
    return send(type, request, about);
  };
  network.registerRequestFilter((type, request) => {
    request.allowCrossSiteCredentials = source.crossOrigin === 'use-credentials';
    // The proxy is for media, and may not forward a licence POST.
    if (!hasHeaders(request) && type !== LICENSE) request.uris = request.uris.map(relay);
  });
  // Shaka ignores `Retry-After`, so cancel its retry and leave that to our backoff.
  network.addEventListener('retry', (event) => {
    const { error } = event as Event & { error?: shaka.util.Error };
    if (error && retryAfterOf(error)) event.preventDefault();
  });
  network.registerResponseFilter((_, response) => {
    // Shaka resolves relative URLs against the response's, so that must be the original and not the proxy's.
    response.uri = originals.get(response.originalUri) ?? response.uri;
    originals.delete(response.originalUri);
  });
}
