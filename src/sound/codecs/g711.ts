// ITU-T G.711. A byte is a sign, a segment of three bits and a step of four, sent with some bits inverted.
import type { SoundFormat } from '../format.js';
import { quantize } from '../samples.js';
import type { Codec } from './codec.js';

const MU_BIAS = 132;

const LAWS = {
  ulaw: {
    expand(byte: number): number {
      const code = ~byte;
      const magnitude = ((((code & 15) << 3) + MU_BIAS) << ((code >> 4) & 7)) - MU_BIAS;
      // Subtracted, since negating 0 would give -0.
      return code & 0x80 ? 0 - magnitude : magnitude;
    },
    compress(sample: number): number {
      const biased = Math.min(Math.abs(sample) + MU_BIAS, 0x7fff);
      const segment = 24 - Math.clz32(biased);
      return ~((sample < 0 ? 0x80 : 0) | (segment << 4) | ((biased >> (segment + 3)) & 15));
    },
  },
  alaw: {
    expand(byte: number): number {
      const code = byte ^ 0x55;
      const segment = (code >> 4) & 7;
      const step = ((code & 15) << 4) + 8;
      const magnitude = segment ? (step + 256) << (segment - 1) : step;
      return code & 0x80 ? magnitude : -magnitude;
    },
    compress(sample: number): number {
      const magnitude = sample < 0 ? ~sample : sample;
      const segment = Math.max(0, 24 - Math.clz32(magnitude));
      return ((sample < 0 ? 0 : 0x80) | (segment << 4) | ((magnitude >> ((segment || 1) + 3)) & 15)) ^ 0x55;
    },
  },
};

const tables: Record<string, Float32Array> = {};

function lookUp(table: Float32Array, bytes: Uint8Array, at: number, step: number, samples: Float32Array): void {
  for (let i = 0, { length } = samples; i < length; i++, at += step) samples[i] = table[bytes[at]!]!;
}

export function g711({ codec, channels }: SoundFormat): Codec {
  const { expand, compress } = codec === 'ulaw' ? LAWS.ulaw : LAWS.alaw;
  tables[codec] ??= Float32Array.from({ length: 256 }, (_, byte) => expand(byte) / 2 ** 15);
  const table = tables[codec];
  return {
    decode(bytes, samples): void {
      samples.forEach((channel, at) => lookUp(table, bytes, at, channels, channel));
    },
    encode(samples, bytes): void {
      samples.forEach((channel, at) => {
        for (let i = 0; i < channel.length; i++, at += channels) bytes[at] = compress(quantize(channel[i]!, 2 ** 15));
      });
    },
  };
}
