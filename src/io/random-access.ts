import { MediaCtrlError } from '../util/errors.js';
import type { Source } from './source.js';
import { refusedError } from './network-errors.js';

/** A file of up to this size may be read through. */
export const SMALL_FILE_BYTES = 4 * 2 ** 20;
const HOLD_LIMIT_MIB = 256;
const PARTIAL_CONTENT = 206;
/** Icecast and SHOUTcast mark their streams with these. */
const RADIO_HEADERS = ['icy-name', 'icy-br', 'icy-pub'];

const isRadio = ({ headers }: Response): boolean => RADIO_HEADERS.some((name) => headers.has(name));

/** Takes in a whole response, up to the limit. Rejects with a reason that can follow "and". */
export async function holdBody(response: Response): Promise<Blob> {
  const stated = Number(response.headers.get('Content-Length'));
  let received = 0;
  const tooLarge = (): boolean => Math.max(stated, received) > HOLD_LIMIT_MIB * 2 ** 20;
  const limiter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output): void {
      received += chunk.length;
      if (tooLarge()) output.error();
      else output.enqueue(chunk);
    },
  });
  try {
    return await new Response(response.body!.pipeThrough(limiter)).blob();
  } catch (cause) {
    if (tooLarge()) throw new MediaCtrlError('limit', `the file is over ${HOLD_LIMIT_MIB} MiB`, { cause });
    throw new MediaCtrlError('network', 'the download broke off', { cause });
  }
}

/** For a reader that cannot send the page's headers itself. */
export async function holdWithHeaders(source: Source): Promise<Blob> {
  const response = await source.fetch();
  if (!response.ok) throw refusedError(response.status);
  if (isRadio(response)) {
    await response.body?.cancel();
    throw new MediaCtrlError('limit', 'A radio station cannot be played with headers. Put the token in its address.');
  }
  return holdBody(response).catch(({ kind, message, cause }: MediaCtrlError) => {
    throw new MediaCtrlError(kind, `With headers, this file has to be downloaded whole, and ${message}.`, { cause });
  });
}

/**
 * For a reader that jumps about: the file itself, or its size if its server answers ranges. `answer` is that to a request
 * for the range from 0 on, if the caller has made one.
 */
export async function randomAccess(source: Source, answer?: Response): Promise<Blob | number> {
  if (source.blob) return source.blob;
  // The length of an open range is the size, and unlike Content-Range another origin does not hide it.
  const response = answer ?? (await source.fetch({ headers: { Range: 'bytes=0-' } }));
  if (!response.ok) throw refusedError(response.status);
  if (isRadio(response)) {
    throw new MediaCtrlError('unsupported', 'This is an endless stream, in a format that only a file can be read in.');
  }
  const size = Number(response.headers.get('Content-Range')?.split('/')[1] ?? response.headers.get('Content-Length'));
  if (response.status === PARTIAL_CONTENT && size) {
    await response.body?.cancel();
    return size;
  }
  return holdBody(response).catch(({ kind, message, cause }: MediaCtrlError) => {
    throw new MediaCtrlError(kind, `The server ignores Range requests, and ${message}.`, { cause });
  });
}
