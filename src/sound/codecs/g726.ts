import { clamp } from '../../util/math.js';
import type { SoundFormat } from '../format.js';
import { lengthOf, quantize } from '../samples.js';
import type { Codec } from './codec.js';
import { G726State } from './g726-state.js';

/** A little under full scale (8191), which leaves the predictor room to overshoot on clipped audio. */
const CEILING = 7800;

/** G.721 and G.723 as AU files hold them: codes packed from the low bit up, and one state for all channels. */
export function g726({ bitsPerSample: bits }: SoundFormat): Codec {
  const state = new G726State(bits);
  return {
    decode(bytes, samples): void {
      for (let frame = 0, bit = 0; frame < lengthOf(samples); frame++) {
        for (const channel of samples) {
          const at = Math.floor(bit / 8);
          const code = ((bytes[at]! | ((bytes[at + 1] ?? 0) << 8)) >> (bit % 8)) & ((1 << bits) - 1);
          // An overshoot wraps round, as in Sun's own decoder and in sox.
          channel[frame] = ((state.decode(code) << 18) >> 18) / 2 ** 13;
          bit += bits;
        }
      }
    },
    encode(samples, bytes): void {
      for (let frame = 0, bit = 0; frame < lengthOf(samples); frame++) {
        for (const channel of samples) {
          const at = Math.floor(bit / 8);
          const code = state.encode(clamp(quantize(channel[frame]!, 2 ** 13), -CEILING, CEILING));
          state.decode(code);
          bytes[at]! |= code << (bit % 8);
          if ((bit % 8) + bits > 8) bytes[at + 1] = code >> (8 - (bit % 8));
          bit += bits;
        }
      }
    },
  };
}
