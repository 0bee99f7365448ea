import { viewOf } from '../../util/bytes.js';
import type { SoundFormat } from '../format.js';
import { quantize } from '../samples.js';
import type { Codec } from './codec.js';

/** Reads one channel, whose first sample is at byte `at` and the others `step` bytes apart. */
type Mover = (view: DataView, samples: Float32Array, at: number, step: number, little: boolean) => void;

// A loop for each width, rather than one loop over a callback, so that the engine compiles each to plain loads.
const READERS: Record<string, Mover> = {
  'pcm-u8'(view, samples, at, step) {
    for (let i = 0; i < samples.length; i++, at += step) samples[i] = (view.getUint8(at) - 128) / 128;
  },
  'pcm-s8'(view, samples, at, step) {
    for (let i = 0; i < samples.length; i++, at += step) samples[i] = view.getInt8(at) / 128;
  },
  'pcm-s16'(view, samples, at, step, little) {
    for (let i = 0; i < samples.length; i++, at += step) samples[i] = view.getInt16(at, little) / 2 ** 15;
  },
  'pcm-s24'(view, samples, at, step, little) {
    const [high, low] = little ? [1, 0] : [0, 2];
    for (let i = 0; i < samples.length; i++, at += step) {
      samples[i] = ((view.getInt16(at + high, little) << 8) | view.getUint8(at + low)) / 2 ** 23;
    }
  },
  'pcm-s32'(view, samples, at, step, little) {
    for (let i = 0; i < samples.length; i++, at += step) samples[i] = view.getInt32(at, little) / 2 ** 31;
  },
  'pcm-f32'(view, samples, at, step, little) {
    for (let i = 0; i < samples.length; i++, at += step) samples[i] = view.getFloat32(at, little);
  },
  'pcm-f64'(view, samples, at, step, little) {
    for (let i = 0; i < samples.length; i++, at += step) samples[i] = view.getFloat64(at, little);
  },
};

const WRITERS: Record<string, (view: DataView, at: number, sample: number, little: boolean) => void> = {
  'pcm-u8': (view, at, sample) => view.setUint8(at, quantize(sample, 128) + 128),
  'pcm-s8': (view, at, sample) => view.setInt8(at, quantize(sample, 128)),
  'pcm-s16': (view, at, sample, little) => view.setInt16(at, quantize(sample, 2 ** 15), little),
  'pcm-s24'(view, at, sample, little) {
    const value = quantize(sample, 2 ** 23);
    view.setInt16(little ? at + 1 : at, value >> 8, little);
    view.setUint8(little ? at : at + 2, value);
  },
  'pcm-s32': (view, at, sample, little) => view.setInt32(at, quantize(sample, 2 ** 31), little),
  'pcm-f32': (view, at, sample, little) => view.setFloat32(at, sample, little),
  'pcm-f64': (view, at, sample, little) => view.setFloat64(at, sample, little),
};

export function pcm({ codec, blockSize, bitsPerSample, byteOrder }: SoundFormat): Codec {
  const [width, little] = [bitsPerSample / 8, byteOrder === 'little'];
  const [read, write] = [READERS[codec]!, WRITERS[codec]!];
  return {
    decode(bytes, samples): void {
      const view = viewOf(bytes);
      samples.forEach((channel, index) => read(view, channel, index * width, blockSize, little));
    },
    encode(samples, bytes): void {
      const view = viewOf(bytes);
      samples.forEach((channel, index) => {
        for (let i = 0; i < channel.length; i++) write(view, i * blockSize + index * width, channel[i]!, little);
      });
    },
  };
}
