import shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import type { EngineHost } from '../../video/adaptive/engine-download.js';
import { retryAfterOf } from './errors.js';
import { hasHeaders, sendWithHeaders } from './header-scheme.js';
import { needsAccess } from '../../video/adaptive/licence.js';

export const RETRY_CONFIG = {
  streaming: { retryParameters: { maxAttempts: 4, baseDelay: 300, backoffFactor: 2 } },
  // The player makes the tries for a manifest.
  manifest: { retryParameters: { maxAttempts: 1 } },
};

/** Sends each request with the page's credentials mode and headers, and through the proxy if there is one. */
export function routeRequests(network: shaka.net.NetworkingEngine, host: EngineHost): void {
  const { context, live } = host;
  const { source } = context;
  /** For each proxied request under way, the URL that it stands for. */
  const originals = new Map<string, string>();

  function relay(address: string): string {
    // A request that is tried again has been proxied already.
    if (originals.has(address)) return address;
    const proxied = source.relay(address);
    if (proxied === address) return address;
    const absolute = new URL(proxied, document.baseURI).href;
    originals.set(absolute, address);
    return absolute;
  }

  const { LICENSE } = shaka.net.NetworkingEngine.RequestType;
  // Shaka picks the plug-in for a request before it runs any filter, so a filter would be too late for this.
  const send = network.request.bind(network);
  network.request = (type, request, about): shaka.net.NetworkingEngine.PendingRequest => {
    const isLicence = type === LICENSE;
    if (isLicence ? needsAccess(source) : source.hasHeaders()) sendWithHeaders(request, { context, live, isLicence });
    return send(type, request, about);
  };
  network.registerRequestFilter((type, request) => {
    request.allowCrossSiteCredentials = source.crossOrigin === 'use-credentials';
    // A proxy is for the media, and may not pass on the POST that asks for a licence.
    if (!hasHeaders(request) && type !== LICENSE) request.uris = request.uris.map(relay);
  });
  // Shaka would ask again sooner than the server allows.
  network.addEventListener('retry', (event) => {
    const { error } = event as Event & { error?: shaka.util.Error };
    if (error && retryAfterOf(error)) event.preventDefault();
  });
  network.registerResponseFilter((_, response) => {
    // The engine resolves URLs against the answer's, which must not be the proxy's.
    response.uri = originals.get(response.originalUri) ?? response.uri;
    originals.delete(response.originalUri);
  });
}
