import { anySignal } from '../util/abort.js';
import { isMediaCtrlError, MediaCtrlError, protectedFileError, type Attempt } from '../util/errors.js';
import { HEAD_LENGTH, identify, isEncryptedMp4, type FileType } from '../probe/file-types.js';
import { readHead } from '../io/read-head.js';
import { backends } from './registry.js';
import type { Source } from '../io/source.js';

const RANGE_NOT_SATISFIABLE = 416;
const MAX_NAME_LENGTH = 80;
const OPAQUE_TIMEOUT_MS = 10_000;

// Of the types that `identify` gives.
const DOCUMENT_TYPES = ['application/pdf', 'application/zip'];

/** What `media-ctrl/core` leaves to the page to register, by the types that `identify` gives. */
const BACKEND_FOR_TYPE: Record<string, string> = {
  'application/vnd.apple.mpegurl': 'hls',
  'application/dash+xml': 'dash',
  'video/mp2t': 'remux',
  'audio/aiff': 'sound',
  'audio/basic': 'sound',
};

export interface Inspection {
  /** The source, with hints corrected by its bytes. */
  readonly source: Source;
  /** Sums up why none of the backends opened the source. `named` says that the page chose them. */
  explain(attempts: readonly Attempt[], named: boolean): MediaCtrlError;
}

/** Reads the start of a source that a backend has refused. Rejects where no other backend need try. */
export async function inspect(source: Source): Promise<Inspection> {
  if (source.stream) return { source, explain: (attempts) => attempts[0]!.error };

  let response: Response;
  let head: Uint8Array;
  try {
    response = await source.fetch({ headers: { Range: `bytes=0-${HEAD_LENGTH - 1}` } });
    head = await readHead(response, HEAD_LENGTH);
  } catch (cause) {
    if (isMediaCtrlError(cause)) throw cause;
    const error = await explainUnreadable(source, cause);
    return { source, explain: () => error };
  }

  // No range of an empty file can be satisfied.
  const { status, statusText } = response;
  if (!response.ok && status !== RANGE_NOT_SATISFIABLE) {
    const answer = `${status} ${statusText}`.trim();
    throw new MediaCtrlError('network', `The server answered HTTP ${answer} for ${nameOf(source)}.`, { status });
  }
  if (!response.ok || !head.length) throw new MediaCtrlError('unsupported', 'The file is empty.');

  if (isEncryptedMp4(head)) throw protectedFileError();
  const known = identify(head);
  if (known?.type === 'text/html') {
    const advice = source.blob ? '' : ' Check the address, and whether it needs a login.';
    throw new MediaCtrlError('unsupported', `This is an HTML page, not media.${advice}`);
  }
  return {
    source: known ? { ...source, head, type: known.type, extension: '' } : { ...source, head },
    explain: (attempts, named) => explainRefusal(attempts, named, known),
  };
}

/** Leaves out the query, where signed URLs keep their secrets. */
function nameOf(source: Source): string {
  const { pathname, host } = new URL(source.address);
  return pathname.split('/').pop()?.slice(0, MAX_NAME_LENGTH) || host;
}

async function explainUnreadable(source: Source, cause: unknown): Promise<MediaCtrlError> {
  const fail = (kind: 'network' | 'unsupported', message: string): MediaCtrlError =>
    new MediaCtrlError(kind, message, { cause });
  if (source.blob) return fail('network', 'The file could not be read. It may have been moved or changed.');

  const { host, origin, protocol } = new URL(source.url, document.baseURI);
  if (!host) return fail('network', `The page cannot read this ${protocol} address.`);
  const lacksCors = origin !== location.origin && (await answersOpaqueRequest(source));
  if (!lacksCors) return fail('network', `The connection to ${host} failed. Check the address and the network.`);
  if (source.hasHeaders()) {
    const needed = 'Access-Control-Allow-Origin, and Access-Control-Allow-Headers with Range and each of the headers';
    return fail('network', `${host} does not allow this request. Its answer to OPTIONS needs ${needed}.`);
  }
  return source.crossOrigin === null
    ? fail('unsupported', `${nameOf(source)} is missing or unplayable. ${host} sends no CORS headers to tell which.`)
    : fail('network', `${host} sends no CORS headers, which the crossorigin attribute asks for.`);
}

/** A script cannot tell a CORS refusal from a dead server, except that only the first answers an opaque request. */
async function answersOpaqueRequest(source: Source): Promise<boolean> {
  const hangUp = new AbortController();
  const signal = anySignal([hangUp.signal, AbortSignal.timeout(OPAQUE_TIMEOUT_MS)]);
  try {
    await source.fetch({ mode: 'no-cors', signal });
    return true;
  } catch {
    return false;
  } finally {
    hangUp.abort();
  }
}

function explainRefusal(attempts: readonly Attempt[], named: boolean, known?: FileType): MediaCtrlError {
  // A backend that knew the format and then failed has more to say than those that refused it.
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
  if (!(cause instanceof MediaError)) return error;
  const message =
    kind === 'network'
      ? 'The connection broke before the media had arrived, or the file is cut short.'
      : 'The media is damaged: the browser could not decode it.';
  return new MediaCtrlError(kind, message, { cause });
}

function describeWrongChoice(attempts: readonly Attempt[], known?: FileType): string {
  const names = attempts.map(({ backend }) => backend).join(', ');
  const subject = known ? `This is ${known.description}, which` : 'This is a file that';
  return `${subject} the chosen backends (${names}) cannot play. ${attempts[0]?.error.message}`;
}

function describeUnsupported(attempts: readonly Attempt[], known?: FileType): string {
  const triedFfmpeg = attempts.some(({ backend }) => backend === 'ffmpeg');
  // One that names a codec has read the file.
  const lacking = attempts.find(({ error }) => error.finding === 'missing-codec');
  if (lacking && !triedFfmpeg) return lacking.error.message;
  const wayOut = triedFfmpeg ? '' : ' The ffmpeg backend may play it.';
  if (!known) return `The file is not in any known format of video, sound or image.${wayOut}`;

  const { type, description, needsFfmpeg } = known;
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
