import shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';

/** Decoded here, as a content security policy may forbid fetching `data:` URLs. */
function contentOf(uri: string): ArrayBuffer {
  const comma = uri.indexOf(',');
  const content = decodeURIComponent(uri.slice(comma + 1));
  if (!uri.slice(0, comma).endsWith(';base64')) return new TextEncoder().encode(content).buffer;
  return Uint8Array.from(atob(content), (character) => character.charCodeAt(0)).buffer;
}

/** Shaka's DASH-only build cannot read `data:` URLs, yet it builds one from `drm.clearKeys`. */
export function addDataScheme(): void {
  const { NetworkingEngine } = shaka.net;
  const plugin: shaka.extern.SchemePlugin = (uri, originalRequest) =>
    shaka.util.AbortableOperation.completed({
      uri,
      originalUri: uri,
      data: contentOf(uri),
      headers: {},
      originalRequest,
    });
  NetworkingEngine.registerScheme('data', plugin, NetworkingEngine.PluginPriority.FALLBACK);
}
