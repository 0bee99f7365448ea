import { MediaCtrlError } from '../../util/errors.js';
import { identify } from '../../probe/file-types.js';
import type { Source } from '../../io/source.js';

const SIZE_LIMIT_MIB = 256;
const SIGNATURE_LENGTH = 64;

export interface ImageFile {
  readonly type: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** Whatever the outcome, an `<img>` may still show the source. */
export type Reading =
  | { readonly outcome: 'whole'; readonly file: ImageFile }
  /** The request failed, as it does without CORS headers, or the image was not worth waiting for. */
  | { readonly outcome: 'unread' }
  /** The server answered with something other than a raster image, so there is no use in asking again. */
  | { readonly outcome: 'other' };

/** Another site's SVG must not get an object URL, where its scripts would have the page's origin. */
function isRaster(type: string): boolean {
  return type.startsWith('image/') && type !== 'image/svg+xml';
}

/** Reads a raster image whole if its type is wanted, or if all of it came with its first bytes. Otherwise hangs up. */
export async function readImage(source: Source, isWanted: (type: string) => boolean): Promise<Reading> {
  const response = await source.fetch().catch(() => undefined);
  if (!response?.body) return { outcome: 'unread' };

  const body = new BodyReader(response.body);
  await body.readAtLeast(SIGNATURE_LENGTH);
  const type = identify(await body.bytes())?.type;
  if (!response.ok || !type || !isRaster(type)) {
    void body.cancel();
    return { outcome: 'other' };
  }
  const hasArrived = body.isDone || body.size === Number(response.headers.get('Content-Length'));
  if (!hasArrived && !isWanted(type)) {
    void body.cancel();
    return { outcome: 'unread' };
  }

  await body.readAtLeast(SIZE_LIMIT_MIB * 2 ** 20 + 1);
  if (!body.isDone) {
    await body.cancel();
    throw new MediaCtrlError('limit', `The image is larger than the limit of ${SIZE_LIMIT_MIB} MiB.`);
  }
  return { outcome: 'whole', file: { type, bytes: await body.bytes() } };
}

/** Collects the body of a response, as far as it is asked to. */
class BodyReader {
  size = 0;
  isDone = false;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array<ArrayBuffer>>;
  readonly #chunks: Uint8Array<ArrayBuffer>[] = [];

  constructor(body: ReadableStream<Uint8Array<ArrayBuffer>>) {
    this.#reader = body.getReader();
  }

  /** Stops earlier at the end of the body. */
  async readAtLeast(size: number): Promise<void> {
    while (!this.isDone && this.size < size) {
      const { done, value } = await this.#reader.read().catch((cause: unknown) => {
        throw new MediaCtrlError('network', 'The connection broke before the image had arrived.', { cause });
      });
      this.isDone = done;
      if (done) return;
      this.#chunks.push(value);
      this.size += value.length;
    }
  }

  async bytes(): Promise<Uint8Array<ArrayBuffer>> {
    return new Uint8Array(await new Blob(this.#chunks).arrayBuffer());
  }

  cancel(): Promise<void> {
    return this.#reader.cancel();
  }
}
