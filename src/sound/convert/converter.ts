import { Decoder, Encoder } from '../codecs/index.js';
import type { SoundFormat } from '../format.js';
import { lengthOf, sliceSamples, type Samples } from '../samples.js';
import { mix } from './mix.js';
import { Resampler } from './resampler.js';

/** Turns bytes of one format into another, piece by piece, by way of 32-bit floats. */
export class Converter {
  /** The number of decoded frames still to drop. */
  framesToSkip = 0;
  readonly #decoder: Decoder;
  readonly #encoder: Encoder;
  readonly #resampler?: Resampler;
  readonly #fewestChannels: number;
  readonly #channels: number;

  constructor(from: SoundFormat, to: SoundFormat) {
    this.#decoder = new Decoder(from);
    this.#encoder = new Encoder(to);
    this.#channels = to.channels;
    this.#fewestChannels = Math.min(from.channels, to.channels);
    if (from.sampleRate !== to.sampleRate) {
      this.#resampler = new Resampler(from.sampleRate, to.sampleRate, this.#fewestChannels);
    }
  }

  /** `last` flushes the buffered samples. */
  push(bytes: Uint8Array, last = false): Uint8Array {
    return this.pushSamples(this.#decoder.push(bytes, last), last);
  }

  pushSamples(samples: Samples, last = false): Uint8Array {
    const skipped = Math.min(this.framesToSkip, lengthOf(samples));
    this.framesToSkip -= skipped;
    const narrowed = mix(sliceSamples(samples, skipped), this.#fewestChannels);
    const resampled = this.#resampler ? this.#resampler.push(narrowed, last) : narrowed;
    return this.#encoder.push(mix(resampled, this.#channels), last);
  }
}
