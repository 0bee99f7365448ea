// Apple's AIFF 1.3 and AIFF-C.
import { SOUND_INVFRMT, SoundError } from '../errors.js';
import { SoundFormat, type SoundCodec } from '../format.js';
import { chunksOf, samplesLength } from './chunks.js';
import { assertStorable, unknownCodec, type Container, type Layout } from './container.js';
import { FieldReader, fieldWriter, latin1, pack } from './fields.js';

/** The compression type of each codec. Those with `NONE` need only plain AIFF. */
const TYPES: Partial<Record<SoundCodec, string>> = {
  'pcm-s8': 'NONE',
  'pcm-s16': 'NONE',
  'pcm-s24': 'NONE',
  'pcm-s32': 'NONE',
  'pcm-u8': 'raw ',
  'pcm-f32': 'fl32',
  'pcm-f64': 'fl64',
  ulaw: 'ulaw',
  alaw: 'alaw',
  'ima-adpcm': 'ima4',
};
const INTEGER_WIDTHS: Record<string, number> = {
  none: 0,
  twos: 0,
  sowt: 0,
  in24: 24,
  '42ni': 24,
  in32: 32,
  '23ni': 32,
};
const AIFC_VERSION = 0xa2805140;
const EXPONENT_BIAS = 16383;
/** AIFF has no way to say "unknown", so a streamed file claims more than it will have. */
const OPEN_LENGTH = 0x7f000000;

function readFormat(fields: FieldReader, compressed: boolean): SoundFormat {
  const [channels, , bits] = [fields.u16(), fields.u32(), fields.u16()];
  // An 80-bit float. Old Macs ran at rates such as 22254.5 Hz.
  const [exponent, mantissa] = [fields.u16(), fields.u64()];
  const sampleRate = Math.round(mantissa * 2 ** (exponent - EXPONENT_BIAS - 63));
  const type = compressed && fields.left >= 4 ? fields.text(4) : 'NONE';
  const key = type.toLowerCase();

  const isInteger = Object.hasOwn(INTEGER_WIDTHS, key);
  const integer = `pcm-s${INTEGER_WIDTHS[key] || Math.ceil(bits / 8) * 8}`;
  const codec = (Object.keys(TYPES) as SoundCodec[]).find((each) =>
    isInteger ? each === integer : TYPES[each] === key,
  );
  if (!codec) {
    const title = fields.left ? fields.text(Math.min(fields.bytes(1)[0]!, fields.left)) : '';
    throw unknownCodec('AIFF', isInteger ? `${bits}-bit PCM` : `"${type}"${title && ` (${title})`}`);
  }
  const byteOrder = /sowt|ni$/.test(key) ? 'little' : 'big';
  return new SoundFormat({ codec, sampleRate, channels, byteOrder, packing: 'apple' });
}

export const aiff: Container = {
  name: 'AIFF',
  signature: /^FORM.{4}AIF[FC]/s,
  maxLength: OPEN_LENGTH - 2 ** 12,
  padded: true,

  async readHeader(input): Promise<Layout> {
    const compressed = latin1(await input.peek(12)).endsWith('C');
    let format: SoundFormat | undefined;
    let isEmpty = false;
    let samples: { start: number; length: number } | undefined;
    for await (const chunk of chunksOf(input, input.position + 12, false)) {
      const { id, start, size } = chunk;
      if (id === 'COMM') {
        const bytes = await input.peek(Math.min(size, 280), start);
        format ??= readFormat(new FieldReader(bytes, false, '"COMM" chunk'), compressed);
        isEmpty = bytes.subarray(2, 6).every((byte) => !byte);
      } else if (id === 'SSND' && !samples) {
        const skipped = 8 + new FieldReader(await input.peek(8, start), false, '"SSND" chunk').u32();
        samples = {
          start: start + skipped,
          length: await samplesLength(input, start + skipped, size - skipped, false),
        };
        chunk.size = skipped + samples.length;
      }
      if (format && samples) return { format, ...samples };
    }
    // A file with no frames may leave the chunk of samples out.
    if (format && isEmpty) return { format, start: 0, length: 0 };
    throw new SoundError(
      SOUND_INVFRMT,
      `This AIFF file has no "${format ? 'SSND' : 'COMM'}" chunk. It may be cut short.`,
      { cutShort: true },
    );
  },

  storedFormat(format): SoundFormat {
    assertStorable('AIFF', Object.keys(TYPES), format);
    return new SoundFormat({ ...format, byteOrder: 'big', packing: 'apple' });
  },

  writeHeader({ codec, channels, sampleRate, bitsPerSample, blockSize }, known): Uint8Array {
    const { u16, u32, chunk } = fieldWriter(false);
    const type = TYPES[codec]!;
    const length = Math.min(known, OPEN_LENGTH);
    const shift = Math.clz32(sampleRate);
    const chunks = pack(
      type === 'NONE' ? 'AIFF' : pack('AIFC', chunk('FVER', u32(AIFC_VERSION))),
      chunk(
        'COMM',
        u16(channels),
        // For ima4 this counts packets.
        u32(Math.floor(length / blockSize)),
        // The size before compression.
        u16(codec.startsWith('pcm') ? bitsPerSample : 16),
        pack(u16(EXPONENT_BIAS + 31 - shift), u32(sampleRate * 2 ** shift), u32(0)),
        type === 'NONE' ? '' : `${type}\0\0`,
      ),
      pack('SSND', u32(8 + length), u32(0), u32(0)),
    );
    return pack('FORM', u32(chunks.length + Math.ceil(length / 2) * 2), chunks);
  },
};
