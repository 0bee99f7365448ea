import { joinBytes } from '../../util/bytes.js';

/** Node's `FileHandle`, or anything else that writes at a position. */
export interface SeekableFile {
  write(bytes: Uint8Array, offset: number, length: number, position: number): Promise<unknown>;
}

export type SoundSink = WritableStream | SeekableFile;

/** Collects a recording in memory. */
export class SoundMemorySink implements SeekableFile {
  #pieces: Uint8Array<ArrayBuffer>[] = [];
  #size = 0;

  write(bytes: Uint8Array, offset: number, length: number, position: number): Promise<void> {
    const data = bytes.subarray(offset, offset + length);
    const rest = position < this.#size ? this.#overwrite(data, position) : data;
    if (rest.length) this.#pieces.push(rest.slice());
    this.#size += rest.length;
    return Promise.resolve();
  }

  getBytes(): Uint8Array<ArrayBuffer> {
    return joinBytes(this.#pieces);
  }

  toBlob(type = ''): Blob {
    return new Blob(this.#pieces, { type });
  }

  /** Returns the part of `data` that lies beyond the current end. */
  #overwrite(data: Uint8Array, position: number): Uint8Array {
    let rest = data;
    let at = position;
    for (const piece of this.#pieces) {
      if (rest.length === 0) break;
      const part = rest.subarray(0, Math.max(0, piece.length - at));
      if (part.length) piece.set(part, at);
      rest = rest.subarray(part.length);
      at = Math.max(0, at - piece.length);
    }
    return rest;
  }
}

export const isSink = (target: unknown): target is SoundSink =>
  'getWriter' in Object(target) || 'write' in Object(target);

/** Backpressure: writes wait once this many bytes are queued for a slow sink. */
const BACKLOG_LIMIT = 16 * 2 ** 20;

/** The file that a container writes. */
export class SoundOutput {
  /** The bytes written so far. */
  size = 0;
  readonly seekable: boolean;
  readonly #sink: SoundSink;
  #writer?: WritableStreamDefaultWriter;
  #queue: Promise<unknown> = Promise.resolve();
  #backlog = 0;
  #failure?: { reason: unknown };

  constructor(sink: SoundSink) {
    this.#sink = sink;
    this.seekable = !('getWriter' in sink) || 'seek' in sink;
  }

  /** Appends. A sink's failure surfaces in a later call, at the latest in `close()`. */
  write(bytes: Uint8Array): Promise<void> {
    this.size += bytes.length;
    return this.writeAt(this.size - bytes.length, bytes);
  }

  /** Overwrites, where `seekable`. */
  async writeAt(position: number, bytes: Uint8Array): Promise<void> {
    const data = bytes.slice();
    this.#backlog += data.length;
    this.#queue = this.#queue
      .then(() => (this.#failure ? undefined : this.#put(position, data)))
      .catch((reason: unknown) => {
        this.#failure = { reason };
      })
      .finally(() => {
        this.#backlog -= data.length;
      });
    if (this.#backlog > BACKLOG_LIMIT) await this.#queue;
    if (this.#failure) throw this.#failure.reason;
  }

  /** Closes a stream, which commits a file of the File System API. Does not close a `SeekableFile`. */
  async close(): Promise<void> {
    await this.#queue;
    if (this.#failure) throw this.#failure.reason;
    await this.#writer?.close();
  }

  #put(position: number, data: Uint8Array): Promise<unknown> {
    const sink = this.#sink;
    if (!('getWriter' in sink)) return sink.write(data, 0, data.length, position);
    this.#writer ??= sink.getWriter();
    return this.#writer.write(this.seekable ? { type: 'write', position, data } : data);
  }
}
