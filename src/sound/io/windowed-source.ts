import { joinBytes, NO_BYTES } from '../../util/bytes.js';
import type { ByteSource } from './byte-source.js';

const FIRST_WINDOW = 64 * 1024;
const WINDOW = 256 * 1024;

/** A source whose reads are costly, so it reads ahead: 64 KiB at the start, then 256 KiB at a time. */
export abstract class WindowedSource implements ByteSource {
  readonly seekable = true;
  size = Infinity;
  #window: { start: number; bytes: Uint8Array } = { start: 0, bytes: NO_BYTES };

  async readAt(position: number, length: number): Promise<Uint8Array> {
    const { start, bytes } = this.#window;
    const held = position >= start ? bytes.subarray(position - start, position - start + length) : NO_BYTES;
    const from = position + held.length;
    if (held.length === length || from >= this.size) return held;

    const windowSize = from === 0 ? FIRST_WINDOW : WINDOW;
    const wanted = Math.min(Math.max(length - held.length, windowSize), this.size - from);
    const more = await this.load(from, wanted);
    if (more.length < wanted) this.size = Math.min(this.size, from + more.length);
    this.#window = { start: position, bytes: held.length ? joinBytes([held, more]) : more };
    return this.#window.bytes.subarray(0, length);
  }

  protected abstract load(position: number, length: number): Promise<Uint8Array>;
}

export class BlobSource extends WindowedSource {
  readonly #blob: Blob;

  constructor(blob: Blob) {
    super();
    this.#blob = blob;
    this.size = blob.size;
  }

  protected async load(position: number, length: number): Promise<Uint8Array> {
    return new Uint8Array(await this.#blob.slice(position, position + length).arrayBuffer());
  }
}
