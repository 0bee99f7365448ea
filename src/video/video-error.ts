import { MediaCtrlError, type MediaCtrlErrorKind } from '../util/errors.js';
import { isAudioOutputError } from './quirks.js';

/** The failure of a `<video>`. `inspect` has better words for these, once it has seen the bytes. */
export function videoError(cause: MediaError | null): MediaCtrlError {
  const kind = kindOf(cause);
  if (isAudioOutputError(cause)) {
    return new MediaCtrlError(kind, 'The browser cannot play this: it has no sound device.', {
      cause,
      finding: 'final',
    });
  }
  return new MediaCtrlError(kind, `The browser cannot play this: ${kind}.`, { cause });
}

function kindOf(error: MediaError | null): MediaCtrlErrorKind {
  if (error?.code === MediaError.MEDIA_ERR_NETWORK) return 'network';
  if (error?.code === MediaError.MEDIA_ERR_DECODE) return 'decode';
  return 'unsupported';
}
