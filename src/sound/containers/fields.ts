import { joinBytes, latin1, viewOf } from '../../util/bytes.js';
import { SOUND_INVFRMT, SoundError } from '../errors.js';

/** Reads the fields of a header in turn, and never past its end. */
export class FieldReader {
  readonly #bytes: Uint8Array;
  readonly #little: boolean;
  readonly #name: string;
  #at = 0;

  constructor(bytes: Uint8Array, little: boolean, name: string) {
    this.#bytes = bytes;
    this.#little = little;
    this.#name = name;
  }

  get left(): number {
    return this.#bytes.length - this.#at;
  }

  bytes(length: number): Uint8Array {
    if (length > this.left) throw new SoundError(SOUND_INVFRMT, `The ${this.#name} is cut short.`, { cutShort: true });
    const start = this.#at;
    this.#at += length;
    return this.#bytes.subarray(start, this.#at);
  }

  skip(length: number): void {
    this.bytes(length);
  }

  text(length: number): string {
    return latin1(this.bytes(length));
  }

  u8(): number {
    return this.bytes(1)[0]!;
  }

  u16(): number {
    return viewOf(this.bytes(2)).getUint16(0, this.#little);
  }

  i16(): number {
    return viewOf(this.bytes(2)).getInt16(0, this.#little);
  }

  u32(): number {
    return viewOf(this.bytes(4)).getUint32(0, this.#little);
  }

  u64(): number {
    return Number(viewOf(this.bytes(8)).getBigUint64(0, this.#little));
  }
}

export type Field = string | Uint8Array;

export interface FieldWriter {
  u16(value: number): Uint8Array;
  /** Too large a value, such as `Infinity`, becomes all ones. */
  u32(value: number): Uint8Array;
  chunk(id: string, ...fields: Field[]): Uint8Array;
}

export const pack = (...fields: Field[]): Uint8Array =>
  joinBytes(
    fields.map((field) =>
      typeof field === 'string' ? Uint8Array.from(field, (letter) => letter.charCodeAt(0)) : field,
    ),
  );

export function fieldWriter(little: boolean): FieldWriter {
  const number = (value: number, width: number): Uint8Array => {
    const bytes = Uint8Array.from({ length: width }, (_, index) => value >>> (8 * index));
    return little ? bytes : bytes.reverse();
  };
  return {
    u16: (value) => number(value, 2),
    u32: (value) => number(Math.min(value, 0xffffffff), 4),
    chunk: (id, ...fields) => pack(id, number(pack(...fields).length, 4), ...fields),
  };
}
