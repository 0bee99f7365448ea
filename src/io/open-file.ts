import { BlobSource, CustomSource, Input, MATROSKA, MP4, MPEG_TS, QTFF, UrlSource, WEBM } from 'mediabunny';
import type { Source as Bytes } from 'mediabunny';
import type { Source } from './source.js';
import { refusedError } from './network-errors.js';
import { SMALL_FILE_BYTES, randomAccess } from './random-access.js';
import { readRange } from './read-range.js';

const FORMATS = [MP4, QTFF, MATROSKA, WEBM, MPEG_TS];
const PARTIAL_CONTENT = 206;
const MEBIBYTE = 2 ** 20;
const CACHE_BYTES = 32 * MEBIBYTE;
/** The least that is asked for at a time, and the most that this doubles to while reads follow each other. */
const LEAST_READ_BYTES = 16 * 1024;
const MOST_READ_AHEAD_BYTES = MEBIBYTE / 2;
const PIECEMEAL_CACHE_BYTES = 8 * MEBIBYTE;

function open(source: Bytes, signal: AbortSignal): Input {
  signal.throwIfAborted();
  const input = new Input({ formats: FORMATS, source });
  signal.addEventListener('abort', () => input.dispose());
  return input;
}

/** A read ahead failed. The read that needs those bytes will say so. */
function leaveToNextRead(): void {}

/** Opens a file for a reader that goes on from where it is, and so gains by reading ahead. */
export function openForRuns(source: Source, blob: Blob | undefined, signal: AbortSignal): Input {
  if (blob) return open(new BlobSource(blob), signal);
  const bytes = new UrlSource(source.url, {
    fetchFn: (_, init) => source.fetch(init),
    getRetryDelay: () => null,
    maxCacheSize: CACHE_BYTES,
    handleUnhandledError: leaveToNextRead,
  });
  return open(bytes, signal);
}

/** Opens a file for a reader that picks a little here and there. It asks for hardly more than is read. */
export async function openPiecemeal(source: Source, blob: Blob | undefined, signal: AbortSignal): Promise<Input> {
  const fileOrSize = blob ?? (await sizeOrSmallFile(source));
  if (typeof fileOrSize !== 'number') return open(new BlobSource(fileOrSize), signal);
  const bytes = new CustomSource({
    getSize: () => fileOrSize,
    read: frugalReader(source, fileOrSize),
    maxCacheSize: PIECEMEAL_CACHE_BYTES,
    handleUnhandledError: leaveToNextRead,
  });
  return open(bytes, signal);
}

async function sizeOrSmallFile(source: Source): Promise<Blob | number> {
  const response = await source.fetch({ headers: { Range: 'bytes=0-0' } });
  if (!response.ok) throw refusedError(response.status);
  const isWhole = response.status !== PARTIAL_CONTENT;
  if (isWhole && Number(response.headers.get('Content-Length') ?? Infinity) <= SMALL_FILE_BYTES) return response.blob();
  await response.body?.cancel();
  if (isWhole) throw new Error('The server ignores Range requests.');
  // Another origin may hide this header.
  return Number(response.headers.get('Content-Range')?.split('/')[1]) || randomAccess(source);
}

/** A demuxer reads headers a few bytes at a time, and each of those must not be a request. */
function frugalReader(source: Source, size: number): (start: number, end: number) => Promise<Uint8Array> {
  let last: { start: number; end: number; bytes: Uint8Array } | undefined;
  let least = LEAST_READ_BYTES;
  return async (start, end) => {
    if (!last || start < last.start || end > last.end) {
      const goesOn = !!last && start >= last.start && start <= last.end;
      least = goesOn ? Math.min(least * 2, MOST_READ_AHEAD_BYTES) : LEAST_READ_BYTES;
      const until = Math.min(size, Math.max(end, start + least));
      last = { start, end: until, bytes: await readRange(source, start, until) };
    }
    return last.bytes.slice(start - last.start, end - last.start);
  };
}
