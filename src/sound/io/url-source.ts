import { joinBytes, NO_BYTES } from '../../util/bytes.js';
import { lacksCors } from '../../util/cors.js';
import { SOUND_IOERR, SoundError } from '../errors.js';
import type { Requester } from './byte-source.js';
import { StreamSource } from './stream-source.js';
import { WindowedSource } from './windowed-source.js';

const PARTIAL_CONTENT = 206;
const RANGE_NOT_SATISFIABLE = 416;

/** Reads by range requests. If the server ignores `Range`, streams the response, and refetches to go backwards. */
export class UrlSource extends WindowedSource {
  readonly #request: Requester;
  readonly #closed = new AbortController();
  /** The answer of a server that ignored the range. */
  #whole?: StreamSource;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(request: Requester) {
    super();
    this.#request = request;
  }

  close(): void {
    this.#closed.abort();
  }

  #hangUp(): void {
    this.#whole?.close();
    this.#whole = undefined;
  }

  protected load(position: number, length: number): Promise<Uint8Array> {
    const loading = this.#queue.then(() => this.#load(position, length));
    this.#queue = loading.catch(() => {
      this.#whole = undefined;
    });
    return loading.catch(async (cause: unknown) => {
      if (cause instanceof SoundError) throw cause;
      const isCors = !this.#closed.signal.aborted && (await lacksCors(this.#request));
      const message = `The file could not be fetched: ${isCors ? 'its server sends no CORS headers' : 'the connection failed'}.`;
      throw new SoundError(SOUND_IOERR, message, { cause });
    });
  }

  async #load(position: number, length: number): Promise<Uint8Array> {
    if (!this.#whole || position < this.#whole.start) {
      this.#hangUp();
      const response = await this.#fetch(`${position}-${position + length - 1}`);
      if (response.status === RANGE_NOT_SATISFIABLE || !response.body) return NO_BYTES;
      if (response.status === PARTIAL_CONTENT) return this.#readRange(response, position, length);
      if (!response.headers.has('Content-Encoding')) this.#learnSize(response.headers.get('Content-Length'));
      this.#whole = new StreamSource(response.body);
    }
    this.#whole.forget(position);
    return this.#whole.readAt(position, length);
  }

  async #readRange(response: Response, position: number, length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(await response.arrayBuffer());
    const range = response.headers.get('Content-Range');
    this.#learnSize(range?.split('/')[1]);
    if (!range && position === 0 && bytes.length === length) {
      // CORS hides `Content-Range` unless it is exposed, so get the size from the `Content-Length` of an open range.
      const open = await this.#fetch('0-');
      this.#learnSize(open.headers.get('Content-Length'));
      await open.body?.cancel();
    }
    // A server may send less than was asked for.
    const next = position + bytes.length;
    const isShort = bytes.length > 0 && bytes.length < length;
    const fileGoesOn = this.size < Infinity && next < this.size;
    if (!isShort || !fileGoesOn) return bytes;
    return joinBytes([bytes, await this.#load(next, length - bytes.length)]);
  }

  async #fetch(range: string): Promise<Response> {
    const response = await this.#request({ headers: { Range: `bytes=${range}` }, signal: this.#closed.signal });
    if (response.ok || response.status === RANGE_NOT_SATISFIABLE) return response;
    throw new SoundError(SOUND_IOERR, `The server answered HTTP ${response.status}.`, { status: response.status });
  }

  #learnSize(text?: string | null): void {
    if (Number(text) > 0) this.size = Number(text);
  }
}
