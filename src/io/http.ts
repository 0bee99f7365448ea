// Range requests (RFC 9110).

export const PARTIAL_CONTENT = 206;
export const FIRST_ERROR_STATUS = 400;
export const RANGE_NOT_SATISFIABLE = 416;

/** Enough for the whole header of most files. */
export const FIRST_REQUEST_BYTES = 64 * 1024;
export const LEAST_REQUEST_BYTES = 16 * 1024;
/** A file up to this size is cheap enough to download whole. */
export const SMALL_FILE_BYTES = 4 * 2 ** 20;

/** The loads that have a `Redirect`, keyed by their `Backoff`. The others read headers without that code. */
export const loadsWithRedirect = new WeakSet<object>();

const CONTENT_RANGE = /^bytes (?:(\d+)-(\d+)|\*)\/(?:(\d+)|\*)$/i;

/** Where a response's body lies in the file. Across origins, CORS may hide all but the length. */
export interface Extent {
  readonly start: number;
  readonly length?: number;
  /** Of the whole file. */
  readonly size?: number;
}

/** `end` is the position after the last byte. */
export const rangeHeader = (start: number, end = Infinity): string => `bytes=${start}-${end < Infinity ? end - 1 : ''}`;

const toNumber = (text?: string | null): number | undefined => (text && /^\d+$/.test(text) ? Number(text) : undefined);

/** `asked` is the start of the range that was requested. */
export function extentOf({ status, headers }: Pick<Response, 'status' | 'headers'>, asked: number): Extent {
  const [first, last, size] =
    CONTENT_RANGE.exec(headers.get('Content-Range') ?? '')
      ?.slice(1)
      .map(toNumber) ?? [];
  // With `Content-Encoding`, `Content-Length` is the compressed size, not that of the decoded bytes.
  const length = headers.has('Content-Encoding') ? undefined : toNumber(headers.get('Content-Length'));
  if (status === RANGE_NOT_SATISFIABLE) return { start: asked, length: 0, size };
  if (status !== PARTIAL_CONTENT) return { start: 0, length, size: length };
  if (first === undefined || last === undefined) return { start: asked, length };
  return { start: first, length: last - first + 1, size };
}
