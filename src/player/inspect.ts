import { MediaCtrlError, type Attempt } from './errors.js';
import { identify, type FileType } from './file-types.js';
import { readHead } from './read-head.js';
import type { Source } from './source.js';

const HEAD_LENGTH = 4096;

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
    const error = await explainUnreadable(source, cause);
    return { source, explain: () => error };
  }

  // No range of an empty file can be satisfied, which is what 416 says.
  if (!response.ok && response.status !== 416) {
    const status = `${response.status} ${response.statusText}`.trim();
    throw new MediaCtrlError('network', `The server answered HTTP ${status} for ${nameOf(source)}.`);
  }
  if (!response.ok || !head.length) throw new MediaCtrlError('unsupported', 'The file is empty.');

  const known = identify(head);
  if (known?.type === 'text/html') {
    const advice = source.blob ? '' : ' Check the address, and whether it needs a login.';
    throw new MediaCtrlError('unsupported', `This is an HTML page, not media.${advice}`);
  }
  return {
    source: { ...source, head, ...(known && { type: known.type, extension: '' }) },
    explain: (attempts, named) => explainRefusal(attempts, named, known),
  };
}

/** Leaves out the query, where signed addresses keep their secrets. */
function nameOf(source: Source): string {
  const { pathname, host } = new URL(source.address);
  return pathname.split('/').pop()?.slice(0, 80) || host;
}

async function explainUnreadable(source: Source, cause: unknown): Promise<MediaCtrlError> {
  const fail = (kind: 'network' | 'unsupported', message: string): MediaCtrlError =>
    new MediaCtrlError(kind, message, { cause });
  if (source.blob) return fail('network', 'The file could not be read. It may have been moved or changed.');

  const { host, origin, protocol } = new URL(source.url, document.baseURI);
  if (!host) return fail('network', `The page cannot read this ${protocol} address.`);
  // A script cannot tell a CORS refusal from a dead server, except that only the first answers an opaque request.
  const hangUp = new AbortController();
  const signal = AbortSignal.any([hangUp.signal, AbortSignal.timeout(10_000)]);
  const opaque = origin !== location.origin && (await source.fetch({ mode: 'no-cors', signal }).catch(() => null));
  hangUp.abort();
  if (!opaque) return fail('network', `The connection to ${host} failed. Check the address and the network.`);
  return source.crossOrigin === null
    ? fail('unsupported', `${nameOf(source)} is missing or unplayable. ${host} sends no CORS headers to tell which.`)
    : fail('network', `${host} sends no CORS headers, which the crossorigin attribute asks for.`);
}

function explainRefusal(attempts: readonly Attempt[], named: boolean, known?: FileType): MediaCtrlError {
  // A backend that knew the format and then failed has more to say than those that refused it.
  const telling =
    attempts.find(({ error }) => /cut short/.test(error.message)) ??
    attempts.find(({ error }) => error.kind !== 'unsupported');
  if (telling?.error.cause instanceof MediaError) {
    const { kind, cause } = telling.error;
    const broken = 'The connection broke before the media had arrived, or the file is cut short.';
    return new MediaCtrlError(
      kind,
      kind === 'network' ? broken : 'The media is damaged: the browser could not decode it.',
      { cause },
    );
  }
  if (telling) return telling.error;

  const cause = attempts[0]?.error;
  const fail = (message: string): MediaCtrlError => new MediaCtrlError('unsupported', message, { cause });
  if (named) {
    const names = attempts.map(({ backend }) => backend).join(', ');
    const subject = known ? `This is ${known.description}, which` : 'This is a file that';
    return fail(`${subject} the chosen backends (${names}) cannot play. ${cause?.message}`);
  }
  // One that names a codec has read the file.
  const codec = attempts.find(({ error }) => /no codec|needs the ffmpeg/.test(error.message))?.error.message;
  const triedFfmpeg = attempts.some(({ backend }) => backend === 'ffmpeg');
  if (codec && !triedFfmpeg) return fail(codec.includes('ffmpeg') ? codec : `${codec} It needs the ffmpeg backend.`);
  if (!known) return fail('The file is not in any known format of video, sound or image.');
  if (/pdf|zip/.test(known.type)) return fail(`This is ${known.description}, not media.`);
  if (/x-ms|flv|3gpp|video\/mpeg|ac3/.test(known.type) && !triedFfmpeg) {
    return fail(`This is ${known.description}, which needs the ffmpeg backend.`);
  }
  const wayOut = known.type.startsWith('image')
    ? ' Convert it to PNG.'
    : triedFfmpeg
      ? ''
      : ' The ffmpeg backend may play it.';
  return fail(`This is ${known.description} that is damaged, or in a codec that is not supported.${wayOut}`);
}
