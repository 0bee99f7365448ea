import { TRIES, type ReadFailure, type RemoteFile, type ByteRange } from '../messages.js';

const REQUEST_TIMEOUT_MS = 30_000;
const PARTIAL_CONTENT = 206;

/** For a browser in which ffmpeg cannot wait for the page. A worker may block on a request. */
export function downloadNow(file: RemoteFile, { start, end }: ByteRange): Uint8Array | ReadFailure {
  const all = new Uint8Array(end - start);
  let filled = 0;
  let failures = 0;
  // A server may send less than was asked for.
  while (filled < all.length) {
    const { status, bytes } = requestRange(file, start + filled, end);
    all.set(bytes.subarray(0, all.length - filled), filled);
    filled += bytes.length;
    if (!bytes.length) failures++;
    if (failures === TRIES) return { status: status || undefined };
  }
  return all;
}

function requestRange(file: RemoteFile, start: number, end: number): { status: number; bytes: Uint8Array } {
  const request = new XMLHttpRequest();
  request.open('GET', file.url, false);
  request.responseType = 'arraybuffer';
  request.withCredentials = file.withCredentials;
  request.timeout = REQUEST_TIMEOUT_MS;
  request.setRequestHeader('Range', `bytes=${start}-${end - 1}`);
  try {
    request.send();
  } catch {
    // The status is 0 then.
  }
  const { status } = request;
  const bytes = status === PARTIAL_CONTENT ? new Uint8Array(request.response as ArrayBuffer) : new Uint8Array();
  return { status, bytes };
}
