import { ADTS, BlobSource, FLAC, Input, MATROSKA, MP3, MP4, MPEG_TS, QTFF, UrlSource, WEBM } from 'mediabunny';
import { isMediaCtrlError } from '../../util/errors.js';
import type { Source } from '../../io/source.js';
import { refusedError } from '../../io/network-errors.js';

// The last three are for a browser that gave up on a connection that was cut early.
const FORMATS = [MP4, QTFF, MATROSKA, WEBM, MPEG_TS, FLAC, MP3, ADTS];
const RETRIES = 2;
const RETRY_DELAY_SECONDS = 0.3;
const CACHE_BYTES = 16 * 2 ** 20;

/** Opens the demuxer on a source, or on the copy of it that is `held` in memory. It is disposed of with `signal`. */
export function openInput(source: Source, held: Blob | undefined, signal: AbortSignal): Input {
  signal.throwIfAborted();
  const bytes = held ? new BlobSource(held) : readByRanges(source);
  const input = new Input({ formats: FORMATS, source: bytes });
  signal.addEventListener('abort', () => input.dispose());
  return input;
}

function readByRanges(source: Source): UrlSource {
  return new UrlSource(source.url, {
    async fetchFn(_, init): Promise<Response> {
      const response = await source.fetch(init);
      // The demuxer's own error would not have the status.
      if (!response.ok) throw refusedError(response.status);
      return response;
    },
    getRetryDelay(attempts, error): number | null {
      // An error of ours comes after retries of our own.
      if (attempts > RETRIES || isMediaCtrlError(error)) return null;
      return RETRY_DELAY_SECONDS * attempts;
    },
    maxCacheSize: CACHE_BYTES,
    handleUnhandledError(): void {
      // A read ahead failed. The read that needs those bytes will say so.
    },
  });
}
