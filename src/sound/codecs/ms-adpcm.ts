// Microsoft's "New Multimedia Data Types and Data Techniques". A block's header lists, each for all channels: the
// predictor, the step, the second frame and the first. The codes follow, high nibble first, frame by frame.
import { viewOf } from '../../util/bytes.js';
import { clamp } from '../../util/math.js';
import type { SoundFormat } from '../format.js';
import { lengthOf, quantize } from '../samples.js';
import type { Codec } from './codec.js';

/** How each code scales the step, in 256ths. */
const ADAPTATION = new Int16Array([230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230]);
const MIN_STEP = 16;
/** Keeps a damaged file's steps within 32 bits. */
const MAX_STEP = 2 ** 21;

const adapt = (step: number, code: number): number => clamp((ADAPTATION[code & 15]! * step) >> 8, MIN_STEP, MAX_STEP);

export function msAdpcm({ channels, blockSize, framesPerBlock, coefficients = [] }: SoundFormat): Codec {
  const weightsOf = (predictor: number): [number, number] => [
    coefficients[2 * predictor] ?? 256,
    coefficients[2 * predictor + 1] ?? 0,
  ];

  function decodeChannel(view: DataView, block: number, channel: number, samples: Float32Array): void {
    const [weight1, weight2] = weightsOf(view.getUint8(block + channel));
    let step = view.getInt16(block + channels + 2 * channel, true);
    let last = view.getInt16(block + 3 * channels + 2 * channel, true);
    let older = view.getInt16(block + 5 * channels + 2 * channel, true);
    samples[0] = older / 2 ** 15;
    samples[1] = last / 2 ** 15;
    for (let i = 2, half = 14 * channels + channel; i < samples.length; i++, half += channels) {
      // Sign-extends the nibble.
      const code = (view.getUint8(block + (half >> 1)) << (half & 1 ? 28 : 24)) >> 28;
      const value = clamp(((last * weight1 + older * weight2) >> 8) + code * step, -32768, 32767);
      older = last;
      last = value;
      step = adapt(step, code);
      samples[i] = value / 2 ** 15;
    }
  }

  /** Encodes one channel of a block with one predictor, and returns the squared error. */
  function attempt(values: Int16Array, predictor: number, codes: Int8Array): { firstStep: number; error: number } {
    const [weight1, weight2] = weightsOf(predictor);
    let [older = 0, last = 0] = values;
    const firstMiss = (values[2] ?? 0) - ((last * weight1 + older * weight2) >> 8);
    const firstStep = clamp(Math.abs(firstMiss) >> 2, MIN_STEP, 32767);
    let error = 0;
    for (let i = 2, step = firstStep; i < values.length; i++) {
      const predicted = (last * weight1 + older * weight2) >> 8;
      const code = clamp(Math.round((values[i]! - predicted) / step), -8, 7) | 0;
      codes[i] = code;
      older = last;
      last = clamp(predicted + code * step, -32768, 32767);
      step = adapt(step, code);
      error += (values[i]! - last) ** 2;
    }
    return { firstStep, error };
  }

  function encodeChannel(bytes: Uint8Array, channel: number, samples: Float32Array): void {
    const values = new Int16Array(samples.map((sample) => quantize(sample, 2 ** 15)));
    const codes = new Int8Array(values.length);
    const errors = Array.from(
      { length: Math.max(1, coefficients.length >> 1) },
      (_, each) => attempt(values, each, codes).error,
    );
    const best = errors.indexOf(Math.min(...errors));
    const view = viewOf(bytes);
    bytes[channel] = best;
    view.setInt16(channels + 2 * channel, attempt(values, best, codes).firstStep, true);
    view.setInt16(3 * channels + 2 * channel, values[1]!, true);
    view.setInt16(5 * channels + 2 * channel, values[0]!, true);
    for (let i = 2, half = 14 * channels + channel; i < codes.length; i++, half += channels) {
      bytes[half >> 1]! |= (codes[i]! & 15) << (half & 1 ? 0 : 4);
    }
  }

  return {
    decode(bytes, samples): void {
      const view = viewOf(bytes);
      for (let first = 0, block = 0; first < lengthOf(samples); first += framesPerBlock, block += blockSize) {
        samples.forEach((each, channel) =>
          decodeChannel(view, block, channel, each.subarray(first, first + framesPerBlock)),
        );
      }
    },
    encode(samples, bytes): void {
      for (let first = 0, block = 0; first < lengthOf(samples); first += framesPerBlock, block += blockSize) {
        samples.forEach((each, channel) =>
          encodeChannel(bytes.subarray(block), channel, each.subarray(first, first + framesPerBlock)),
        );
      }
    },
  };
}
