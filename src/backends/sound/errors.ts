import { SOUND_INVDEV, SOUND_INVFRMT, SOUND_IOERR, SOUND_NOCODEC, type SoundError } from '../../sound/errors.js';
import { isMediaCtrlError, MediaCtrlError, type Finding, type MediaCtrlErrorKind } from '../../util/errors.js';

function kindOf({ code }: SoundError): MediaCtrlErrorKind {
  if (code === SOUND_IOERR) return 'network';
  return code === SOUND_NOCODEC || code === SOUND_INVFRMT ? 'unsupported' : 'decode';
}

function findingOf({ code, cutShort }: SoundError): Finding | undefined {
  if (cutShort) return 'cut-short';
  if (code === SOUND_INVDEV) return 'final';
  return code === SOUND_NOCODEC ? 'missing-codec' : undefined;
}

/** Converts a `SoundError` to the player's error. */
export function explain(error: SoundError): Error {
  // The player recognises an autoplay refusal by this name.
  const origin = error.cause as Error | undefined;
  if (origin?.name === 'NotAllowedError' || isMediaCtrlError(origin)) return origin;
  const finding = findingOf(error);
  // The sound streams know nothing of other backends.
  const message = finding === 'missing-codec' ? `${error.message} It needs the ffmpeg backend.` : error.message;
  return new MediaCtrlError(kindOf(error), message, { cause: error, status: error.status, finding });
}
