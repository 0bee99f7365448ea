import { toUint8, type Bytes } from '../../util/bytes.js';
import { SOUND_INVSTRM, SoundError } from '../errors.js';
import type { ByteSource, SoundSource } from './byte-source.js';
import { StreamSource } from './stream-source.js';
import { UrlSource } from './url-source.js';
import { BlobSource } from './windowed-source.js';

// A stream allows one reader, so containers share one source for it, and one's peek consumes nothing for another.
const streamSources = new WeakMap<ReadableStream, StreamSource>();

// Duck typing, since `instanceof` fails for objects from another frame.
const isBytes = (source: unknown): source is Bytes => ArrayBuffer.isView(source) || 'byteLength' in Object(source);
const isStream = (source: unknown): source is ReadableStream<Uint8Array> => 'getReader' in Object(source);
const isByteSource = (source: unknown): source is ByteSource => 'readAt' in Object(source);
const isBlob = (source: unknown): source is Blob => 'slice' in Object(source) && 'size' in Object(source);

function memorySource(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    seekable: true,
    readAt: (position, length) => Promise.resolve(bytes.subarray(position, position + length)),
  };
}

function sharedSource(stream: ReadableStream<Uint8Array>): ByteSource {
  const source = streamSources.get(stream) ?? new StreamSource(stream);
  streamSources.set(stream, source);
  return source;
}

function open(source: SoundSource | ByteSource): ByteSource {
  // The player's `sound` backend brings a source of its own.
  if (isByteSource(source)) return source;
  if (typeof source === 'function') return new UrlSource(source);
  if (typeof source === 'string' || source instanceof URL) return new UrlSource((init) => fetch(source, init));
  if (isBytes(source)) return memorySource(toUint8(source));
  if (isStream(source)) return sharedSource(source);
  if (isBlob(source)) return new BlobSource(source);
  throw new SoundError(SOUND_INVSTRM, 'The source must be bytes, a Blob, a URL or a ReadableStream.');
}

/** The file that a container reads. Reads are short only at its end. */
export class SoundInput {
  /** Set it to seek. */
  position = 0;
  readonly #given: SoundSource;
  #opened?: ByteSource;

  constructor(source: SoundSource) {
    this.#given = source;
  }

  /** `Infinity` until it is known. */
  get size(): number {
    return this.#source.size;
  }

  get seekable(): boolean {
    return this.#source.seekable;
  }

  get #source(): ByteSource {
    this.#opened ??= open(this.#given);
    return this.#opened;
  }

  async read(length: number): Promise<Uint8Array> {
    const at = this.position;
    const bytes = await this.peek(length);
    // Don't advance if the position was changed during the read.
    if (this.position === at) this.position += bytes.length;
    return bytes;
  }

  peek(length: number, position = this.position): Promise<Uint8Array> {
    return this.#source.readAt(position, length);
  }

  /** Lets a stream drop what lies before the position. */
  forgetPassed(): void {
    this.#source.forget?.(this.position);
  }

  close(): void {
    this.#opened?.close?.();
  }
}
