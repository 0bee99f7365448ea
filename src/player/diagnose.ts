import { describeType } from '../probe/describe-type.js';
import type { FileType } from '../probe/file-types.js';
import { MediaCtrlError, type Attempt } from '../util/errors.js';
import { backends } from './registry.js';
import { isMediaError } from '../util/dom.js';

// Types from `identify`.
const DOCUMENT_TYPES = ['application/pdf', 'application/zip'];

/** The backend for each type from `identify`. With `media-ctrl/core`, the page must register these itself. */
const BACKEND_FOR_TYPE: Record<string, string> = {
  'application/vnd.apple.mpegurl': 'hls',
  'application/dash+xml': 'dash',
  'video/mp2t': 'remux',
  'audio/aiff': 'sound',
  'audio/basic': 'sound',
};

/** Sums up why no backend has opened a file. `named` says that the page chose the backends. */
export function explainRefusal(attempts: readonly Attempt[], named: boolean, known?: FileType): MediaCtrlError {
  // Prefer the error of a backend that recognised the format over those that only refused it.
  const telling =
    attempts.find(({ error }) => error.finding === 'cut-short' || error.finding === 'too-large') ??
    attempts.find(({ error }) => error.kind !== 'unsupported' && error.finding !== 'other-way');
  if (telling) return inPlainWords(telling.error);

  const message = named ? describeWrongChoice(attempts, known) : describeUnsupported(attempts, known);
  return new MediaCtrlError('unsupported', message, { cause: attempts[0]?.error });
}

/** A `<video>` gives only a code for its failure. */
function inPlainWords(error: MediaCtrlError): MediaCtrlError {
  const { kind, cause } = error;
  if (!isMediaError(cause)) return error;
  const message =
    kind === 'network'
      ? 'The connection broke before the media had arrived, or the file is cut short.'
      : 'The media is damaged: the browser could not decode it.';
  return new MediaCtrlError(kind, message, { cause });
}

function describeWrongChoice(attempts: readonly Attempt[], known?: FileType): string {
  const names = attempts.map(({ backend }) => backend).join(', ');
  const subject = known ? `This is ${describeType(known)}, which` : 'This is a file that';
  return `${subject} the chosen backends (${names}) cannot play. ${attempts[0]?.error.message}`;
}

function describeUnsupported(attempts: readonly Attempt[], known?: FileType): string {
  const triedFfmpeg = attempts.some(({ backend }) => backend === 'ffmpeg');
  // An error that names a codec comes from a backend that parsed the file, so prefer it.
  const lacking = attempts.find(
    ({ error }) => error.finding === 'missing-codec' || (error.finding === 'partial' && error.message),
  );
  if (lacking && !triedFfmpeg) return lacking.error.message;
  const wayOut = triedFfmpeg ? '' : ' The ffmpeg backend may play it.';
  if (!known) return `The file is not in any known format of video, sound or image.${wayOut}`;

  const { type, needsFfmpeg } = known;
  const description = describeType(known);
  if (DOCUMENT_TYPES.includes(type)) return `This is ${description}, not media.`;
  const backend = type.startsWith('image/') ? 'image' : BACKEND_FOR_TYPE[type];
  if (backend && !backends.has(backend)) {
    return `This is ${description}, which needs the ${backend} backend. Register ${backend}Backend from media-ctrl/backends.`;
  }
  if (needsFfmpeg && !triedFfmpeg) return `This is ${description}, which needs the ffmpeg backend.`;
  const verdict = `This is ${description} that is damaged, or in a codec that is not supported.`;
  if (type.startsWith('image/')) return `${verdict} Convert it to PNG.`;
  return verdict + wayOut;
}
