import { SOUND_INVFRMT, SOUND_NOCODEC, SoundError } from './errors.js';

const CODECS = {
  'pcm-u8': { family: 'pcm', bits: 8 },
  'pcm-s8': { family: 'pcm', bits: 8 },
  'pcm-s16': { family: 'pcm', bits: 16 },
  'pcm-s24': { family: 'pcm', bits: 24 },
  'pcm-s32': { family: 'pcm', bits: 32 },
  'pcm-f32': { family: 'pcm', bits: 32 },
  'pcm-f64': { family: 'pcm', bits: 64 },
  ulaw: { family: 'g711', bits: 8 },
  alaw: { family: 'g711', bits: 8 },
  'ms-adpcm': { family: 'adpcm', bits: 4 },
  'ima-adpcm': { family: 'adpcm', bits: 4 },
  g721: { family: 'g726', bits: 4 },
  'g723-24': { family: 'g726', bits: 3 },
  'g723-40': { family: 'g726', bits: 5 },
} as const;

export type SoundCodec = keyof typeof CODECS;
export type CodecFamily = (typeof CODECS)[SoundCodec]['family'];

export const familyOf = (codec: SoundCodec): CodecFamily => CODECS[codec].family;

/** Apple's IMA ADPCM has a packet of this size for each channel. */
export const APPLE_PACKET_BYTES = 34;
export const APPLE_PACKET_FRAMES = 64;
/** A block of WAV's ADPCM begins with a header of this size for each channel. */
const IMA_HEADER_BYTES = 4;
const MS_HEADER_BYTES = 7;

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

/** How sound is laid out in bytes. Immutable. The constructor throws a `SoundError` for an invalid format. */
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
    if (!Object.hasOwn(CODECS, codec)) {
      const known = Object.keys(CODECS).join(', ');
      throw new SoundError(SOUND_NOCODEC, `There is no codec "${codec}". There are: ${known}.`);
    }
    this.codec = codec;
    this.channels = check('number of channels', init.channels, 1, MAX_CHANNELS);
    this.sampleRate = check('sample rate', init.sampleRate, 1, MAX_SAMPLE_RATE);
    this.bitsPerSample = CODECS[codec].bits;
    this.byteOrder = this.bitsPerSample > 8 && init.byteOrder === 'big' ? 'big' : 'little';
    if (codec === 'ima-adpcm') this.packing = init.packing === 'apple' ? 'apple' : 'wav';
    if (codec === 'ms-adpcm') this.coefficients = Object.freeze([...(init.coefficients ?? MS_COEFFICIENTS)]);
    this.blockSize = blockSizeOf(this, init.blockSize);
    this.framesPerBlock = framesInBlock(this, this.blockSize);
    Object.freeze(this);
  }

  /** In seconds, with fractions. */
  getTimeFromBytes(bytes: number): number {
    return (bytes * this.framesPerBlock) / (this.blockSize * this.sampleRate);
  }

  /** The byte position of the frame nearest to a time, interpolated within a compressed block. */
  getBytesFromTime(seconds: number): number {
    return Math.round((Math.round(seconds * this.sampleRate) * this.blockSize) / this.framesPerBlock);
  }

  equals(other: SoundFormat | null | undefined): boolean {
    const fields = ['codec', 'sampleRate', 'channels', 'byteOrder', 'packing', 'blockSize', 'coefficients'] as const;
    return fields.every((field) => String(this[field]) === String(other?.[field]));
  }
}

/** `asked` applies only to WAV's ADPCM. Every other codec has a fixed block size. */
function blockSizeOf(format: SoundFormat, asked?: number): number {
  const { codec, channels, packing, bitsPerSample } = format;
  if (packing === 'apple') return APPLE_PACKET_BYTES * channels;
  if (familyOf(codec) === 'adpcm') {
    const header = codec === 'ms-adpcm' ? MS_HEADER_BYTES : IMA_HEADER_BYTES;
    return check('size of a block', asked ?? usualBytesPerChannel(format) * channels, header * channels, 0xffff);
  }
  // Eight samples of fewer than eight bits end on a byte.
  const frames = bitsPerSample < 8 ? 8 : 1;
  return (frames * bitsPerSample * channels) / 8;
}

/** The sizes that Windows chooses for a block of ADPCM: about 50 ms. */
function usualBytesPerChannel({ channels, sampleRate }: SoundFormat): number {
  if (channels > 8 || sampleRate < 22_050) return 256;
  return sampleRate < 44_100 ? 512 : 1024;
}

/** The frames in the first `bytes` of a block. */
function framesInBlock({ codec, channels, packing, bitsPerSample }: SoundFormat, bytes: number): number {
  if (packing === 'apple') return bytes < APPLE_PACKET_BYTES * channels ? 0 : APPLE_PACKET_FRAMES;
  if (codec === 'ima-adpcm') {
    // One frame in the header, and then eight in every four bytes of each channel.
    const body = bytes - IMA_HEADER_BYTES * channels;
    return body < 0 ? 0 : 1 + 8 * Math.floor(body / (4 * channels));
  }
  if (codec === 'ms-adpcm') {
    // Two frames in the header, and then two samples in every byte.
    const body = bytes - MS_HEADER_BYTES * channels;
    return body < 0 ? 0 : 2 + Math.floor((body * 2) / channels);
  }
  return Math.floor((bytes * 8) / (bitsPerSample * channels));
}

/** The number of frames that `bytes` decode to, including those of a truncated last block. */
export function framesIn(format: SoundFormat, bytes: number): number {
  return Math.floor(bytes / format.blockSize) * format.framesPerBlock + framesInBlock(format, bytes % format.blockSize);
}

/** The size in bytes of the whole blocks that cover `seconds`. */
export function blocksFor(format: SoundFormat, seconds: number): number {
  return Math.ceil(Math.round(seconds * format.sampleRate) / format.framesPerBlock) * format.blockSize;
}

export const describeFormat = ({ codec, sampleRate, channels }: SoundFormat): string =>
  `${codec} at ${sampleRate} Hz in ${channels} channel${channels > 1 ? 's' : ''}`;
