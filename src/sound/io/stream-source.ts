import { joinBytes } from '../../util/bytes.js';
import { SOUND_INVSTRM, SoundError } from '../errors.js';
import type { ByteSource } from './byte-source.js';

/** Bytes kept behind the read position, so that a parser can go back when the format chunk follows the samples. */
const LOOK_BACK_LIMIT = 32 * 2 ** 20;

/** A `ReadableStream`, which goes only forward. */
export class StreamSource implements ByteSource {
  readonly seekable = false;
  size = Infinity;
  /** The position of the first byte that is still held. */
  start = 0;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly #held: Uint8Array[] = [];
  /** The position after the last byte that is held. */
  #end = 0;
  /** Nothing before this position will be asked for. */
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
    return this.#copy(position, position + length);
  }

  forget(position: number): void {
    this.#forgotten = Math.max(this.#forgotten, position);
    let count = 0;
    for (const piece of this.#held) {
      if (this.start + piece.length > this.#forgotten) break;
      this.start += piece.length;
      count++;
    }
    this.#held.splice(0, count);
  }

  close(): void {
    this.#reader.cancel().catch(() => 'It had failed already, and the read was told.');
  }

  /** Searches from the newest piece back, since that is where a reader nearly always is. */
  #copy(from: number, to: number): Uint8Array {
    const parts: Uint8Array[] = [];
    let pieceStart = this.#end;
    for (let index = this.#held.length - 1; pieceStart > from; index--) {
      const piece = this.#held[index]!;
      pieceStart -= piece.length;
      if (pieceStart < to) parts.push(piece.subarray(Math.max(0, from - pieceStart), to - pieceStart));
    }
    return joinBytes(parts.reverse());
  }
}
