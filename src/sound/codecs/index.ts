import { joinBytes, NO_BYTES } from '../../util/bytes.js';
import { familyOf, framesIn, type SoundFormat } from '../format.js';
import { joinSamples, lengthOf, silence, sliceSamples, type Samples } from '../samples.js';
import type { Codec } from './codec.js';
import { g711 } from './g711.js';
import { g726 } from './g726.js';
import { imaInWav, imaOfApple } from './ima-adpcm.js';
import { msAdpcm } from './ms-adpcm.js';
import { pcm } from './pcm.js';

export function createCodec(format: SoundFormat): Codec {
  switch (familyOf(format.codec)) {
    case 'pcm':
      return pcm(format);
    case 'g711':
      return g711(format);
    case 'g726':
      return g726(format);
    case 'adpcm':
      if (format.codec === 'ms-adpcm') return msAdpcm(format);
      return format.packing === 'apple' ? imaOfApple(format) : imaInWav(format);
  }
}

/** Whether a block can be decoded exactly only after those before it. */
export const carriesState = ({ codec, packing }: SoundFormat): boolean =>
  familyOf(codec) === 'g726' || packing === 'apple';

/** Decodes bytes that arrive in pieces of any size. */
export class Decoder {
  readonly #format: SoundFormat;
  readonly #codec: Codec;
  #rest: Uint8Array = NO_BYTES;

  constructor(format: SoundFormat) {
    this.#format = format;
    this.#codec = createCodec(format);
  }

  /** With `last`, a block that is cut short gives what it has. */
  push(piece: Uint8Array, last = false): Samples {
    const bytes = this.#rest.length ? joinBytes([this.#rest, piece]) : piece;
    const usable = last ? bytes.length : bytes.length - (bytes.length % this.#format.blockSize);
    const samples = silence(this.#format.channels, framesIn(this.#format, usable));
    this.#codec.decode(bytes, samples);
    this.#rest = bytes.slice(usable);
    return samples;
  }
}

/** Encodes samples that arrive in pieces of any size. */
export class Encoder {
  readonly #format: SoundFormat;
  readonly #codec: Codec;
  #rest: Samples;

  constructor(format: SoundFormat) {
    this.#format = format;
    this.#codec = createCodec(format);
    this.#rest = silence(format.channels, 0);
  }

  /** With `last`, silence fills the final block. */
  push(piece: Samples, last = false): Uint8Array {
    const { channels, framesPerBlock, blockSize } = this.#format;
    const frames = lengthOf(this.#rest) + lengthOf(piece);
    const blocks = last ? Math.ceil(frames / framesPerBlock) : Math.floor(frames / framesPerBlock);
    const usable = blocks * framesPerBlock;
    const samples = joinSamples([this.#rest, piece, silence(channels, Math.max(0, usable - frames))]);
    const bytes = new Uint8Array(blocks * blockSize);
    this.#codec.encode(sliceSamples(samples, 0, usable), bytes);
    this.#rest = samples.map((channel) => channel.slice(usable));
    return bytes;
  }
}
