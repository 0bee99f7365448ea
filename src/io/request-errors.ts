import { MediaCtrlError, toMediaCtrlError, type MediaCtrlErrorKind } from '../util/errors.js';
import { originOf } from './access.js';
import type { Source } from './source.js';
import { fileNameOf } from '../util/file-name.js';

/** Without a `status`, there was no response. */
export interface FailedRequest {
  readonly status?: number;
  readonly retryAfter?: string | null;
  readonly url?: string;
  readonly cause?: unknown;
}

export const hostOf = (url: string): string => new URL(url, document.baseURI).host;

export const nameOf = (url: string): string => fileNameOf(url) || hostOf(url);

/** In ms. The header has either seconds or a date. */
export function parseRetryAfter(header?: string | null): number | undefined {
  const ms = /^\d+$/.test(header ?? '') ? Number(header) * 1000 : Date.parse(header ?? '') - Date.now();
  return ms > 0 ? ms : undefined;
}

function requestError(message: string, { retryAfter, ...facts }: FailedRequest): MediaCtrlError {
  return new MediaCtrlError('network', message, {
    ...facts,
    retryAfter: parseRetryAfter(retryAfter),
    finding: 'request',
  });
}

export function refusedError({ status, statusText, headers }: Response, url: string): MediaCtrlError {
  const message = `The server answered HTTP ${`${status} ${statusText}`.trim()} for ${nameOf(url)}.`;
  return requestError(message, { status, retryAfter: headers.get('Retry-After') });
}

export function connectionError(url: string, cause?: unknown): MediaCtrlError {
  return requestError(`The connection to ${hostOf(url)} failed. Check the address and the network.`, { cause });
}

export function brokenConnectionError(cause?: unknown): MediaCtrlError {
  return requestError('The connection broke before the media had arrived.', { cause });
}

/** A URL that worked before now answers without CORS headers, so the status is hidden and the error counts as temporary. */
export function otherAnswerError(url: string, cause?: unknown): MediaCtrlError {
  const message = `${hostOf(url)} answers with something other than the file, such as a login page or an error page.`;
  return requestError(message, { cause });
}

/** For a part of a stream, such as a segment. */
export function unfetchedError(what: string, request: FailedRequest): MediaCtrlError {
  const reason = request.status ? `HTTP ${request.status}` : 'the connection failed';
  return requestError(`${what} could not be fetched: ${reason}.`, request);
}

/** The server answers, but CORS does not let the page read the response. */
export function corsError(source: Source, cause: unknown, url = source.url): MediaCtrlError {
  const host = hostOf(url);
  const unreadable = (message: string, kind: MediaCtrlErrorKind = 'network'): MediaCtrlError =>
    new MediaCtrlError(kind, message, { cause, url, finding: 'unreadable' });
  if (originOf(url) === location.origin)
    return unreadable(
      `${nameOf(url)} redirects to an origin that sends no CORS headers. Check whether it needs a login.`,
    );
  if (source.hasHeaders()) {
    const needed = 'Access-Control-Allow-Origin, and Access-Control-Allow-Headers with Range and each of the headers';
    return unreadable(`${host} does not allow this request. Its answer to OPTIONS needs ${needed}.`);
  }
  if (url !== source.url) return unreadable(`${host} sends no CORS headers for ${nameOf(url)}.`);
  if (source.crossOrigin !== null)
    return unreadable(`${host} sends no CORS headers, which the crossorigin attribute asks for.`);
  const message = `${nameOf(source.address)} is missing or unplayable. ${host} sends no CORS headers to tell which.`;
  return unreadable(message, 'unsupported');
}

/** The message for a failed read of a file that the browser itself can play. */
export function describeReadFailure(thrown: unknown): string {
  const { kind, finding, url, message } = toMediaCtrlError(thrown);
  return finding === 'unreadable' && kind === 'unsupported' && url ? `${hostOf(url)} sends no CORS headers.` : message;
}
