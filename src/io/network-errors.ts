import { MediaCtrlError } from '../util/errors.js';

export function refusedError(status: number): MediaCtrlError {
  return new MediaCtrlError('network', `The server answered HTTP ${status}.`, { status });
}

export function brokenConnectionError(cause?: unknown): MediaCtrlError {
  return new MediaCtrlError('network', 'The connection broke before the media had arrived.', { cause });
}

/** For a part of a stream, such as a segment. Without a `status`, no answer came. */
export function unfetchedError(what: string, status: number | undefined, cause: unknown): MediaCtrlError {
  const reason = status ? `HTTP ${status}` : 'the connection failed, or CORS headers are missing';
  return new MediaCtrlError('network', `${what} could not be fetched: ${reason}.`, { cause, status });
}
