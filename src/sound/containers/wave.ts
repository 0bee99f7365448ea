// Microsoft's RIFF WAVE and WAVEFORMATEXTENSIBLE, its big-endian twin RIFX, and RF64 (EBU Tech 3306).
import type { SoundError } from '../errors.js';
import { familyOf, SoundFormat, type SoundCodec } from '../format.js';
import { chunksOf, samplesLength, type Chunk } from './chunks.js';
import {
  codecsOf,
  markOf,
  missingChunk,
  unknownCodec,
  type CodecMarks,
  type Container,
  type Layout,
} from './container.js';
import { FieldReader, fieldWriter, pack, type Field } from './fields.js';

const PCM = 1;
const FLOAT = 3;
const EXTENSIBLE = 0xfffe;
const TAGS: CodecMarks<number> = {
  'pcm-u8': PCM,
  'pcm-s16': PCM,
  'pcm-s24': PCM,
  'pcm-s32': PCM,
  'pcm-f32': FLOAT,
  'pcm-f64': FLOAT,
  ulaw: 7,
  alaw: 6,
  'ms-adpcm': 2,
  'ima-adpcm': 0x11,
};
const FOREIGN_TAGS: Record<number, string> = {
  0x10: 'OKI ADPCM',
  0x14: 'G.723 ADPCM',
  0x20: 'Yamaha ADPCM',
  0x22: 'TrueSpeech',
  0x31: 'GSM 6.10',
  0x40: 'G.721 ADPCM',
  0x45: 'G.726 ADPCM',
  0x50: 'MPEG audio',
  0x55: 'MP3',
  0x64: 'G.726 ADPCM',
  0xff: 'AAC',
  0x161: 'WMA',
  0x28f: 'G.722',
  0x2000: 'AC-3',
  0x2001: 'DTS',
};
/** What follows the tag in the GUID of an extensible format. */
const GUID_TAIL = '\0\0\0\0\x10\0\x80\0\0\xaa\0\x38\x9b\x71';
/** RF64 has this for a size that is in its "ds64" chunk. */
const SIZE_IN_DS64 = 0xffffffff;
/** Larger than any real "fmt " or "ds64" chunk. */
const MAX_FIELDS_SIZE = 2048;
/** Every file of MS ADPCM has at least the standard pairs of coefficients. */
const STANDARD_PAIRS = 7;

/** 12- and 20-bit samples are padded to whole bytes. The block size gives the width, if it is plausible. */
function integerCodecName(bits: number, bytesInBlock: number): string {
  const least = Math.ceil(bits / 8);
  if (least === 1) return 'pcm-u8';
  const isPadded = least > 1 && (bytesInBlock === least + 1 || bytesInBlock === 4);
  return `pcm-s${8 * (isPadded ? bytesInBlock : least)}`;
}

/** `bytesInBlock` is one channel's share of a block. */
function codecOf(tag: number, bits: number, bytesInBlock: number): SoundCodec {
  const unknown = (name: string): SoundError => unknownCodec('WAV', `${name} (tag 0x${tag.toString(16)})`);
  if (tag === PCM || tag === FLOAT) {
    const name = tag === PCM ? integerCodecName(bits, bytesInBlock) : `pcm-f${bits}`;
    const codec = codecsOf(TAGS).find((each) => each === name);
    if (!codec) throw unknown(`${bits}-bit PCM`);
    return codec;
  }
  const codec = codecsOf(TAGS).find((each) => TAGS[each] === tag);
  if (!codec) throw unknown(FOREIGN_TAGS[tag] ?? 'an unknown format');
  if (familyOf(codec) === 'adpcm' && bits !== 4) throw unknown(`${bits}-bit ${codec}`);
  return codec;
}

/** Undefined if the header has fewer than the 7 standard pairs. */
function readCoefficients(fields: FieldReader): number[] | undefined {
  if (fields.left < 6 + 4 * STANDARD_PAIRS) return undefined;
  fields.skip(4); // The size of the extension, and the frames in a block.
  const claimed = fields.u16();
  const pairs = Math.min(claimed, Math.floor(fields.left / 4));
  return pairs < STANDARD_PAIRS ? undefined : Array.from({ length: 2 * pairs }, () => fields.i16());
}

function readFormat(fields: FieldReader, little: boolean): SoundFormat {
  let tag = fields.u16();
  const channels = fields.u16();
  const sampleRate = fields.u32();
  fields.skip(4); // The bytes in a second.
  const blockSize = fields.u16();
  const bits = fields.left >= 2 ? fields.u16() : 8;
  if (tag === EXTENSIBLE) {
    fields.skip(8); // The size of the extension, the valid bits and the mask of channels.
    const tagInGuid = fields.u32() & 0xffff;
    if (tagInGuid) tag = tagInGuid;
  }
  const codec = codecOf(tag, bits, blockSize / channels);
  const coefficients = codec === 'ms-adpcm' ? readCoefficients(fields) : undefined;
  return new SoundFormat({
    codec,
    sampleRate,
    channels,
    blockSize,
    coefficients,
    byteOrder: little ? 'little' : 'big',
  });
}

export const wave: Container = {
  name: 'WAV',
  signature: /^(RIFF|RIFX|RF64|BW64).{4}WAVE/s,
  maxLength: 2 ** 32 - 2 ** 12,
  padded: true,

  async readHeader(input): Promise<Layout> {
    const little = (await input.peek(4))[3] !== 'X'.charCodeAt(0);
    const fieldsOf = async ({ id, start, size }: Chunk): Promise<FieldReader> =>
      new FieldReader(await input.peek(Math.min(size, MAX_FIELDS_SIZE), start), little, `"${id}" chunk`);
    let format: SoundFormat | undefined;
    let samples: { start: number; length: number } | undefined;
    let longSize: number | undefined;
    for await (const chunk of chunksOf(input, input.position + 12, little)) {
      const { id, start, size } = chunk;
      if (id === 'fmt ') {
        format ??= readFormat(await fieldsOf(chunk), little);
      } else if (id === 'ds64') {
        const fields = await fieldsOf(chunk);
        fields.skip(8); // The size of the whole file.
        longSize = fields.u64();
      } else if (id === 'data' && !samples) {
        const claimed = size === SIZE_IN_DS64 ? (longSize ?? size) : size;
        chunk.size = await samplesLength(input, start, claimed, little);
        samples = { start, length: chunk.size };
      }
      if (format && samples) return { format, ...samples };
    }
    throw missingChunk('WAV', format ? 'data' : 'fmt ');
  },

  storedFormat(format): SoundFormat {
    markOf('WAV', TAGS, format.codec);
    const blockSize = format.packing === 'apple' ? undefined : format.blockSize;
    return new SoundFormat({ ...format, byteOrder: 'little', packing: 'wav', blockSize });
  },

  writeHeader(format, length, frames): Uint8Array {
    const { u16, u32, chunk } = fieldWriter(true);
    const { codec, channels, sampleRate, blockSize, framesPerBlock, bitsPerSample, coefficients } = format;
    const tag = markOf('WAV', TAGS, codec);
    const extensible = channels > 2 && familyOf(codec) === 'pcm';
    const more: Field[] = extensible ? [u16(bitsPerSample), u32(0), u16(tag), GUID_TAIL] : [];
    if (framesPerBlock > 1) more.push(u16(framesPerBlock));
    if (coefficients) more.push(u16(coefficients.length / 2), ...coefficients.map(u16));
    const isPlain = tag === PCM && !extensible;

    const chunks = pack(
      chunk(
        'fmt ',
        u16(extensible ? EXTENSIBLE : tag),
        u16(channels),
        u32(sampleRate),
        u32(format.getBytesFromTime(1)),
        u16(blockSize),
        u16(bitsPerSample),
        isPlain ? '' : pack(u16(pack(...more).length), ...more),
      ),
      isPlain ? '' : chunk('fact', u32(frames)),
      'data',
      u32(length),
    );
    return pack('RIFF', u32(4 + chunks.length + Math.ceil(length / 2) * 2), 'WAVE', chunks);
  },
};
