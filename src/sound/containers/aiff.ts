// Apple's AIFF 1.3 and AIFF-C.
import { latin1 } from '../../util/bytes.js';
import { familyOf, SoundFormat } from '../format.js';
import { chunksOf, samplesLength } from './chunks.js';
import {
  codecsOf,
  markOf,
  missingChunk,
  unknownCodec,
  type CodecMarks,
  type Container,
  type Layout,
} from './container.js';
import { FieldReader, fieldWriter, pack } from './fields.js';

/** The compression type of each codec. Those with `NONE` need only plain AIFF. */
const TYPES: CodecMarks<string> = {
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
/** The compression types of signed integers, in lower case. Those without `bits` leave the width to the header. */
const INTEGER_TYPES = new Map<string, { byteOrder: 'little' | 'big'; bits?: number }>([
  ['none', { byteOrder: 'big' }],
  ['twos', { byteOrder: 'big' }],
  ['sowt', { byteOrder: 'little' }],
  ['in24', { byteOrder: 'big', bits: 24 }],
  ['42ni', { byteOrder: 'little', bits: 24 }],
  ['in32', { byteOrder: 'big', bits: 32 }],
  ['23ni', { byteOrder: 'little', bits: 32 }],
]);
/** The largest "COMM" chunk: its fields and the longest compression name. */
const MAX_COMM_SIZE = 280;
const AIFC_VERSION = 0xa2805140;
const EXPONENT_BIAS = 16383;
/** AIFF has no way to say "unknown", so a streamed file claims more than it will have. */
const OPEN_LENGTH = 0x7f000000;

function readFormat(fields: FieldReader, compressed: boolean): SoundFormat {
  const channels = fields.u16();
  fields.skip(4); // The number of frames.
  const bits = fields.u16();
  // An 80-bit float. Old Macs ran at rates such as 22254.5 Hz.
  const exponent = fields.u16();
  const mantissa = fields.u64();
  const sampleRate = Math.round(mantissa * 2 ** (exponent - EXPONENT_BIAS - 63));
  const type = compressed && fields.left >= 4 ? fields.text(4) : 'NONE';
  const key = type.toLowerCase();

  const integer = INTEGER_TYPES.get(key);
  const width = integer?.bits ?? Math.ceil(bits / 8) * 8;
  const codec = codecsOf(TYPES).find((each) => (integer ? each === `pcm-s${width}` : TYPES[each] === key));
  if (!codec) throw unknownCodec('AIFF', integer ? `${bits}-bit PCM` : describeCompression(type, fields));
  const byteOrder = integer?.byteOrder ?? 'big';
  return new SoundFormat({ codec, sampleRate, channels, byteOrder, packing: 'apple' });
}

/** The compression type may be followed by a readable name, as a Pascal string. */
function describeCompression(type: string, fields: FieldReader): string {
  const length = fields.left > 0 ? fields.u8() : 0;
  const title = fields.text(Math.min(length, fields.left));
  return title ? `"${type}" (${title})` : `"${type}"`;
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
        const bytes = await input.peek(Math.min(size, MAX_COMM_SIZE), start);
        format ??= readFormat(new FieldReader(bytes, false, '"COMM" chunk'), compressed);
        const frameCount = bytes.subarray(2, 6);
        isEmpty = frameCount.every((byte) => byte === 0);
      } else if (id === 'SSND' && !samples) {
        const skipped = 8 + new FieldReader(await input.peek(8, start), false, '"SSND" chunk').u32();
        const length = await samplesLength(input, start + skipped, size - skipped, false);
        samples = { start: start + skipped, length };
        chunk.size = skipped + length;
      }
      if (format && samples) return { format, ...samples };
    }
    // A file with no frames may leave the chunk of samples out.
    if (format && isEmpty) return { format, start: 0, length: 0 };
    throw missingChunk('AIFF', format ? 'SSND' : 'COMM');
  },

  storedFormat(format): SoundFormat {
    markOf('AIFF', TYPES, format.codec);
    return new SoundFormat({ ...format, byteOrder: 'big', packing: 'apple' });
  },

  writeHeader({ codec, channels, sampleRate, bitsPerSample, blockSize }, known): Uint8Array {
    const { u16, u32, chunk } = fieldWriter(false);
    const type = markOf('AIFF', TYPES, codec);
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
        u16(familyOf(codec) === 'pcm' ? bitsPerSample : 16),
        // The rate, as an 80-bit float.
        pack(u16(EXPONENT_BIAS + 31 - shift), u32(sampleRate * 2 ** shift), u32(0)),
        type === 'NONE' ? '' : `${type}\0\0`,
      ),
      pack('SSND', u32(8 + length), u32(0), u32(0)),
    );
    return pack('FORM', u32(chunks.length + Math.ceil(length / 2) * 2), chunks);
  },
};
