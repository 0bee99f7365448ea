// Microsoft's RIFF WAVE and WAVEFORMATEXTENSIBLE, its big-endian twin RIFX, and RF64 (EBU Tech 3306).
import { SOUND_INVFRMT, SoundError } from '../errors.js';
import { SoundFormat, type SoundCodec } from '../format.js';
import { chunksOf, samplesLength } from './chunks.js';
import { assertStorable, unknownCodec, type Container, type Layout } from './container.js';
import { FieldReader, fieldWriter, pack, type Field } from './fields.js';

const [PCM, FLOAT, EXTENSIBLE] = [1, 3, 0xfffe];
const TAGS: Partial<Record<SoundCodec, number>> = {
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

function readFormat(fields: FieldReader, little: boolean): SoundFormat {
  let tag = fields.u16();
  const [channels, sampleRate, , blockSize] = [fields.u16(), fields.u32(), fields.u32(), fields.u16()];
  const bits = fields.left >= 2 ? fields.u16() : 8;
  if (tag === EXTENSIBLE) {
    fields.bytes(8);
    tag = fields.u32() & 0xffff || tag;
  }

  // Samples of 12 or 20 bits sit at the top of whole bytes. The block's size tells how many, unless it is wrong.
  const least = Math.ceil(bits / 8);
  const width =
    tag === PCM && least > 1 && [least + 1, 4].includes(blockSize / channels) ? blockSize / channels : least;
  const named = { [PCM]: width === 1 ? 'pcm-u8' : `pcm-s${width * 8}`, [FLOAT]: `pcm-f${bits}` }[tag];
  const codec = (Object.keys(TAGS) as SoundCodec[]).find((each) => (named ? each === named : TAGS[each] === tag));
  if (!codec || (codec.endsWith('adpcm') && bits !== 4)) {
    const name = named || codec ? `${bits}-bit ${codec ?? 'PCM'}` : FOREIGN_TAGS[tag];
    throw unknownCodec('WAV', `${name ?? 'an unknown format'} (tag 0x${tag.toString(16)})`);
  }

  let coefficients: number[] | undefined;
  if (codec === 'ms-adpcm' && fields.left >= 34) {
    fields.bytes(4);
    const pairs = Math.min(fields.u16(), fields.left >> 2);
    if (pairs >= 7) coefficients = Array.from({ length: 2 * pairs }, () => fields.i16());
  }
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
    let format: SoundFormat | undefined;
    let samples: { start: number; length: number } | undefined;
    let longSize: number | undefined;
    for await (const chunk of chunksOf(input, input.position + 12, little)) {
      const { id, start, size } = chunk;
      if (id === 'fmt ' || id === 'ds64') {
        const fields = new FieldReader(await input.peek(Math.min(size, 2048), start), little, `"${id}" chunk`);
        if (id === 'fmt ') format ??= readFormat(fields, little);
        else longSize = [fields.u64(), fields.u64()][1];
      } else if (id === 'data' && !samples) {
        chunk.size = await samplesLength(input, start, size === 0xffffffff ? (longSize ?? size) : size, little);
        samples = { start, length: chunk.size };
      }
      if (format && samples) return { format, ...samples };
    }
    throw new SoundError(
      SOUND_INVFRMT,
      `This WAV file has no "${format ? 'data' : 'fmt '}" chunk. It may be cut short.`,
      { cutShort: true },
    );
  },

  storedFormat(format): SoundFormat {
    assertStorable('WAV', Object.keys(TAGS), format);
    const blockSize = format.packing === 'apple' ? undefined : format.blockSize;
    return new SoundFormat({ ...format, byteOrder: 'little', packing: 'wav', blockSize });
  },

  writeHeader(format, length, frames): Uint8Array {
    const { u16, u32, chunk } = fieldWriter(true);
    const { codec, channels, sampleRate, blockSize, framesPerBlock, bitsPerSample, coefficients } = format;
    const tag = TAGS[codec]!;
    const extensible = channels > 2 && codec.startsWith('pcm');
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
