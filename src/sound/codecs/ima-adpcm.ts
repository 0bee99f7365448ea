// The IMA's "Recommended Practices for Enhancing Digital Audio Compatibility", in the blocks of WAV and of Apple.
import { viewOf } from '../../util/bytes.js';
import { clamp } from '../../util/math.js';
import { APPLE_PACKET_BYTES, APPLE_PACKET_FRAMES, type SoundFormat } from '../format.js';
import { lengthOf, quantize } from '../samples.js';
import type { Codec } from './codec.js';

// prettier-ignore
const STEPS = new Int16Array([
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
]);
const LAST_STEP = STEPS.length - 1;
/** How far each magnitude of a code moves along `STEPS`. */
const INDEX_MOVES = [-1, -1, -1, -1, 2, 4, 6, 8];

/** By step index and code: the sample delta shifted left by 8, with the next step index in the low byte. */
const MOVES = Int32Array.from({ length: STEPS.length * 16 }, (_, entry) => {
  const [index, code] = [entry >> 4, entry & 15];
  const step = STEPS[index]!;
  const size = (step >> 3) + (code & 4 ? step : 0) + (code & 2 ? step >> 1 : 0) + (code & 1 ? step >> 2 : 0);
  const change = code & 8 ? -size : size;
  const nextIndex = clamp(index + INDEX_MOVES[code & 7]!, 0, LAST_STEP);
  return (change << 8) | nextIndex;
});

class Channel {
  value = 0;
  index = 0;

  /** Decodes `count` codes, low nibble first. After every four bytes, `gap` bytes belong to other channels. */
  decode(bytes: Uint8Array, at: number, gap: number, samples: Float32Array, first: number, count: number): void {
    let { value, index } = this;
    for (let n = 0; n < count; n++) {
      const move = MOVES[(index << 4) | ((bytes[at + (n >> 1) + (n >> 3) * gap]! >> ((n & 1) << 2)) & 15)]!;
      value = clamp(value + (move >> 8), -32768, 32767);
      index = move & 255;
      samples[first + n] = value / 2 ** 15;
    }
    this.value = value;
    this.index = index;
  }

  encode(bytes: Uint8Array, at: number, gap: number, samples: Float32Array, first: number, count: number): void {
    for (let n = 0; n < count; n++) {
      const difference = quantize(samples[first + n]!, 2 ** 15) - this.value;
      const code = (difference < 0 ? 8 : 0) | Math.min(7, Math.floor((Math.abs(difference) * 4) / STEPS[this.index]!));
      const move = MOVES[(this.index << 4) | code]!;
      this.value = clamp(this.value + (move >> 8), -32768, 32767);
      this.index = move & 255;
      bytes[at + (n >> 1) + (n >> 3) * gap]! |= code << ((n & 1) << 2);
    }
  }
}

/** A block has a header of four bytes for each channel, which holds the first frame, and then groups of eight codes. */
export function imaInWav({ channels, blockSize, framesPerBlock }: SoundFormat): Codec {
  const states = Array.from({ length: channels }, () => new Channel());
  const gap = 4 * (channels - 1);
  return {
    decode(bytes, samples): void {
      const view = viewOf(bytes);
      for (let first = 0, block = 0; first < lengthOf(samples); first += framesPerBlock, block += blockSize) {
        const count = Math.min(framesPerBlock, lengthOf(samples) - first) - 1;
        states.forEach((state, channel) => {
          const header = block + 4 * channel;
          state.value = view.getInt16(header, true);
          state.index = Math.min(bytes[header + 2]!, LAST_STEP);
          samples[channel]![first] = state.value / 2 ** 15;
          state.decode(bytes, header + 4 * channels, gap, samples[channel]!, first + 1, count);
        });
      }
    },
    encode(samples, bytes): void {
      const view = viewOf(bytes);
      for (let first = 0, block = 0; first < lengthOf(samples); first += framesPerBlock, block += blockSize) {
        states.forEach((state, channel) => {
          const header = block + 4 * channel;
          state.value = quantize(samples[channel]![first]!, 2 ** 15);
          view.setInt16(header, state.value, true);
          bytes[header + 2] = state.index;
          state.encode(bytes, header + 4 * channels, gap, samples[channel]!, first + 1, framesPerBlock - 1);
        });
      }
    },
  };
}

/** A packet of 34 bytes for each channel in turn: the top nine bits of the last sample, the step, and 64 codes. */
export function imaOfApple({ channels }: SoundFormat): Codec {
  const states = Array.from({ length: channels }, () => new Channel());
  return {
    decode(bytes, samples): void {
      const view = viewOf(bytes);
      for (let first = 0, at = 0; first < lengthOf(samples); first += APPLE_PACKET_FRAMES) {
        for (let channel = 0; channel < channels; channel++, at += APPLE_PACKET_BYTES) {
          const state = states[channel]!;
          const value = view.getInt16(at) & ~127;
          const index = Math.min(bytes[at + 1]! & 127, LAST_STEP);
          // If the header matches the running state, keep that state: it has the low seven bits that the header lacks.
          if (index !== state.index || Math.abs(value - state.value) > 127) {
            state.value = value;
            state.index = index;
          }
          state.decode(bytes, at + 2, 0, samples[channel]!, first, APPLE_PACKET_FRAMES);
        }
      }
    },
    encode(samples, bytes): void {
      const view = viewOf(bytes);
      for (let first = 0, at = 0; first < lengthOf(samples); first += APPLE_PACKET_FRAMES) {
        for (let channel = 0; channel < channels; channel++, at += APPLE_PACKET_BYTES) {
          const state = states[channel]!;
          view.setInt16(at, (state.value & ~127) | state.index);
          state.encode(bytes, at + 2, 0, samples[channel]!, first, APPLE_PACKET_FRAMES);
        }
      }
    },
  };
}
