// The audio file format of Sun and NeXT. DEC's variant is little-endian.
import { SOUND_INVFRMT, SoundError } from '../errors.js';
import { SoundFormat } from '../format.js';
import { codecsOf, markOf, unknownCodec, type CodecMarks, type Container, type Layout } from './container.js';
import { FieldReader, fieldWriter, pack } from './fields.js';

const ENCODINGS: CodecMarks<number> = {
  ulaw: 1,
  'pcm-s8': 2,
  'pcm-s16': 3,
  'pcm-s24': 4,
  'pcm-s32': 5,
  'pcm-f32': 6,
  'pcm-f64': 7,
  g721: 23,
  'g723-24': 25,
  'g723-40': 26,
  alaw: 27,
};
const FIELDS_SIZE = 24;
const UNKNOWN_LENGTH = 0xffffffff;

export const au: Container = {
  name: 'AU',
  signature: /^(\.snd|dns\.)/,
  maxLength: Infinity,
  padded: false,

  async readHeader(input): Promise<Layout> {
    const bytes = await input.peek(FIELDS_SIZE);
    const little = bytes[0] !== '.'.charCodeAt(0);
    const fields = new FieldReader(bytes.subarray(4), little, 'AU header');
    const offset = fields.u32();
    const length = fields.u32();
    const encoding = fields.u32();
    const sampleRate = fields.u32();
    const channels = fields.u32();
    const codec = codecsOf(ENCODINGS).find((each) => ENCODINGS[each] === encoding);
    if (!codec) throw unknownCodec('AU', encoding === 24 ? 'G.722 (encoding 24)' : `encoding ${encoding}`);
    if (offset < FIELDS_SIZE) {
      throw new SoundError(SOUND_INVFRMT, `This AU file claims a header of only ${offset} bytes.`);
    }
    return {
      format: new SoundFormat({ codec, sampleRate, channels, byteOrder: little ? 'little' : 'big' }),
      start: input.position + offset,
      length: length === 0 || length === UNKNOWN_LENGTH ? Infinity : length,
    };
  },

  storedFormat(format): SoundFormat {
    markOf('AU', ENCODINGS, format.codec);
    return new SoundFormat({ ...format, byteOrder: 'big' });
  },

  writeHeader({ codec, sampleRate, channels }, length): Uint8Array {
    const { u32 } = fieldWriter(false);
    const encoding = markOf('AU', ENCODINGS, codec);
    // The annotation may not be empty.
    const annotation = new Uint8Array(8);
    const offset = FIELDS_SIZE + annotation.length;
    return pack('.snd', u32(offset), u32(length), u32(encoding), u32(sampleRate), u32(channels), annotation);
  },
};
