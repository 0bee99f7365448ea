import { SOUND_INVFRMT, SOUND_NOCODEC, SoundError } from './errors.js';

const BITS = {
  'pcm-u8': 8,
  'pcm-s8': 8,
  'pcm-s16': 16,
  'pcm-s24': 24,
  'pcm-s32': 32,
  'pcm-f32': 32,
  'pcm-f64': 64,
  ulaw: 8,
  alaw: 8,
  'ms-adpcm': 4,
  'ima-adpcm': 4,
  g721: 4,
  'g723-24': 3,
  'g723-40': 5,
};

export type SoundCodec = keyof typeof BITS;

const MAX_CHANNELS = 64;
const MAX_SAMPLE_RATE = 768_000;
const MS_COEFFICIENTS = Object.freeze([256, 0, 512, -256, 0, 0, 192, 64, 240, 0, 460, -208, 392, -232]);

export interface SoundFormatInit {
  codec: SoundCodec;
  sampleRate: number;
  channels: number;
  /** For PCM wider than a byte. The default is `little`. */
  byteOrder?: 'little' | 'big';
  /** For `ima-adpcm`: the blocks of WAV, which is the default, or Apple's. */
  packing?: 'wav' | 'apple';
  /** For the ADPCM of WAV: the bytes in a block. */
  blockSize?: number;
  /** For `ms-adpcm`: the predictor's pairs, one after another. */
  coefficients?: readonly number[];
}

function check(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new SoundError(SOUND_INVFRMT, `The ${name} is ${value}, but must be a whole number from ${min} to ${max}.`);
}

/** How sound is laid out in bytes. Immutable. The constructor throws a `SoundError` for what cannot be. */
export class SoundFormat {
  readonly codec: SoundCodec;
  readonly sampleRate: number;
  readonly channels: number;
  readonly bitsPerSample: number;
  readonly byteOrder: 'little' | 'big';
  readonly packing?: 'wav' | 'apple';
  readonly coefficients?: readonly number[];
  /** The fewest bytes that hold whole frames, a frame being one sample of each channel. */
  readonly blockSize: number;
  readonly framesPerBlock: number;

  constructor(init: SoundFormatInit) {
    const { codec } = init;
    if (!Object.hasOwn(BITS, codec)) {
      throw new SoundError(SOUND_NOCODEC, `There is no codec "${codec}". There are: ${Object.keys(BITS).join(', ')}.`);
    }
    this.codec = codec;
    const channels = (this.channels = check('number of channels', init.channels, 1, MAX_CHANNELS));
    const sampleRate = (this.sampleRate = check('sample rate', init.sampleRate, 1, MAX_SAMPLE_RATE));
    const bits = (this.bitsPerSample = BITS[codec]);
    this.byteOrder = bits > 8 && init.byteOrder === 'big' ? 'big' : 'little';
    if (codec === 'ima-adpcm') this.packing = init.packing === 'apple' ? 'apple' : 'wav';
    if (codec === 'ms-adpcm') this.coefficients = Object.freeze([...(init.coefficients ?? MS_COEFFICIENTS)]);

    if (this.packing === 'apple') {
      this.blockSize = 34 * channels;
    } else if (codec.endsWith('adpcm')) {
      // The sizes that Windows chooses: about 50 ms.
      const usual = 256 * channels * (channels > 8 || sampleRate < 22_050 ? 1 : sampleRate < 44_100 ? 2 : 4);
      this.blockSize = check('size of a block', init.blockSize ?? usual, (this.packing ? 4 : 7) * channels, 0xffff);
    } else {
      // Eight samples of fewer than eight bits end on a byte.
      this.blockSize = (bits < 8 ? bits : bits / 8) * channels;
    }
    this.framesPerBlock = framesInBlock(this, this.blockSize);
    Object.freeze(this);
  }

  /** In seconds, with fractions. */
  getTimeFromBytes(bytes: number): number {
    return (bytes * this.framesPerBlock) / (this.blockSize * this.sampleRate);
  }

  /** The position of the frame nearest to a time. Within a block of compressed frames, it is in proportion. */
  getBytesFromTime(seconds: number): number {
    return Math.round((Math.round(seconds * this.sampleRate) * this.blockSize) / this.framesPerBlock);
  }

  equals(other: SoundFormat | null | undefined): boolean {
    const fields = ['codec', 'sampleRate', 'channels', 'byteOrder', 'packing', 'blockSize', 'coefficients'] as const;
    return fields.every((field) => String(this[field]) === String(other?.[field]));
  }
}

/** The frames in the first `bytes` of a block. */
function framesInBlock({ codec, channels, packing, bitsPerSample }: SoundFormat, bytes: number): number {
  if (packing === 'apple') return bytes < 34 * channels ? 0 : 64;
  if (packing) return bytes < 4 * channels ? 0 : 1 + 8 * (Math.floor(bytes / (4 * channels)) - 1);
  if (codec === 'ms-adpcm') return bytes < 7 * channels ? 0 : 2 + Math.floor(((bytes - 7 * channels) * 2) / channels);
  return Math.floor((bytes * 8) / (bitsPerSample * channels));
}

/** The frames that so many bytes decode to, those of a last, cut-off block included. */
export function framesIn(format: SoundFormat, bytes: number): number {
  return Math.floor(bytes / format.blockSize) * format.framesPerBlock + framesInBlock(format, bytes % format.blockSize);
}

/** The bytes of the whole blocks that a time needs. */
export function blocksFor(format: SoundFormat, seconds: number): number {
  return Math.ceil(Math.round(seconds * format.sampleRate) / format.framesPerBlock) * format.blockSize;
}

export const describeFormat = ({ codec, sampleRate, channels }: SoundFormat): string =>
  `${codec} at ${sampleRate} Hz in ${channels} channel${channels > 1 ? 's' : ''}`;
