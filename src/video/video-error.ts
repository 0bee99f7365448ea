import { MediaCtrlError, type MediaCtrlErrorKind } from '../util/errors.js';
import { isAudioOutputError } from './quirks.js';

/** By the code of a `MediaError`. */
const KINDS: Partial<Record<number, MediaCtrlErrorKind>> = { 2: 'network', 3: 'decode' };

/** A generic error for a failed `<video>`. The player replaces it with a better one after probing the file. */
export function videoError(cause: MediaError | null): MediaCtrlError {
  const kind = KINDS[cause?.code ?? 0] ?? 'unsupported';
  if (isAudioOutputError(cause)) {
    return new MediaCtrlError(kind, 'The browser cannot play this: it has no sound device.', {
      cause,
      finding: 'final',
    });
  }
  return new MediaCtrlError(kind, `The browser cannot play this: ${kind}.`, { cause });
}

/** Reporting this has the same backend open the media again, at the same position and in the same state. */
export function sourceLostError(cause?: unknown): MediaCtrlError {
  return new MediaCtrlError('decode', 'The browser has unloaded the media.', { cause, finding: 'source-lost' });
}
