import { joinBytes } from '../bytes.js';
import { SOUND_INVSTRM, SoundError } from '../errors.js';
import type { ByteSource } from './byte-source.js';

/** So much is kept for a header's reader to come back to, as when the format follows the samples. */
const LOOK_BACK_LIMIT = 32 * 2 ** 20;

/** A `ReadableStream`, which goes only forward. */
export class StreamSource implements ByteSource {
  readonly seekable = false;
  size = Infinity;
  /** The position of the first byte that is still held. */
  start = 0;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly #held: Uint8Array[] = [];
  #end = 0;
  #forgotten = 0;

  constructor(stream: ReadableStream<Uint8Array>) {
    this.#reader = stream.getReader();
  }

  async readAt(position: number, length: number): Promise<Uint8Array> {
    while (this.#end < Math.min(position + length, this.size)) {
      const { value } = await this.#reader.read();
      if (!value) this.size = this.#end;
      else if (value.length) this.#held.push(value);
      this.#end += value?.length ?? 0;
      this.forget(Math.min(position, this.#end - LOOK_BACK_LIMIT));
    }
    if (position < this.start) throw new SoundError(SOUND_INVSTRM, 'A stream cannot go back to what it has passed.');

    // From the newest piece back, since that is where a reader nearly always is.
    const parts: Uint8Array[] = [];
    for (let index = this.#held.length - 1, end = this.#end; end > position; end -= this.#held[index--]!.length) {
      const begin = end - this.#held[index]!.length;
      if (begin < position + length)
        parts.push(this.#held[index]!.subarray(Math.max(0, position - begin), position + length - begin));
    }
    return joinBytes(parts.reverse());
  }

  forget(position: number): void {
    this.#forgotten = Math.max(this.#forgotten, position);
    let count = 0;
    while (count < this.#held.length && this.start + this.#held[count]!.length <= this.#forgotten) {
      this.start += this.#held[count++]!.length;
    }
    this.#held.splice(0, count);
  }

  close(): void {
    this.#reader.cancel().catch(() => 'It had failed already, and the read was told.');
  }
}
