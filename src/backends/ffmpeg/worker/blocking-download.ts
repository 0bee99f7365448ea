import type { ByteRange, RemoteFile } from '../messages.js';

const TIMEOUT_MS = 30_000;
const PARTIAL_CONTENT = 206;

/**
 * A synchronous range request, for browsers without JSPI, where ffmpeg cannot wait for the page. Undefined after any
 * failure or unusual response, and the page's `MediaResource` then fetches the block.
 */
export function downloadNow(file: RemoteFile, { start, end }: ByteRange): Uint8Array | undefined {
  const all = new Uint8Array(end - start);
  // A server may send less than was asked for.
  for (let filled = 0; filled < all.length;) {
    const request = new XMLHttpRequest();
    request.open('GET', file.url, false);
    Object.assign(request, { responseType: 'arraybuffer', withCredentials: file.withCredentials, timeout: TIMEOUT_MS });
    request.setRequestHeader('Range', `bytes=${start + filled}-${end - 1}`);
    try {
      request.send();
    } catch {
      return undefined;
    }
    const bytes = new Uint8Array(request.response as ArrayBuffer).subarray(0, all.length - filled);
    const size = /^content-range:.*\/(\d+)/im.exec(request.getAllResponseHeaders())?.[1] ?? file.size;
    if (request.status !== PARTIAL_CONTENT || !bytes.length || Number(size) !== file.size) return undefined;
    all.set(bytes, filled);
    filled += bytes.length;
  }
  return all;
}
