// The frames of MPEG audio layer III (ISO/IEC 11172-3 and 13818-3), and the headers that encoders put in the first.
import { latin1 } from '../../util/bytes.js';
import { numberAt } from '../mp4/boxes.js';

const MPEG_1 = 3;
const LAYER_3 = 1;
const MONO = 3;
const KILOBITS = {
  mpeg1: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  mpeg2: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};
const SAMPLE_RATES = [44_100, 48_000, 32_000];
/** The divisor of the sample rate for each MPEG version ID. ID 1 is reserved. */
const RATE_DIVISORS = [4, NaN, 2, 1];
/** This many consecutive valid headers rule out a false sync. */
const FRAMES_IN_STEP = 3;
export const LARGEST_FRAME_BYTES = 1441;
/** Every decoder begins this many samples late. */
const DECODER_DELAY = 529;
const XING_FLAGS = { frames: 1, bytes: 2, table: 4, quality: 8 };
const VBRI_AT = 36;

export interface FrameHeader {
  readonly size: number;
  readonly kilobits: number;
  readonly sampleRate: number;
  readonly samples: number;
  readonly channels: number;
}

export function frameAt(bytes: Uint8Array, at: number): FrameHeader | undefined {
  if (bytes[at] !== 0xff || at + 4 > bytes.length) return undefined;
  const [second, third, fourth] = [bytes[at + 1]!, bytes[at + 2]!, bytes[at + 3]!];
  if (second < 0xe0 || ((second >> 1) & 3) !== LAYER_3) return undefined;
  const version = (second >> 3) & 3;
  const kilobits = (version === MPEG_1 ? KILOBITS.mpeg1 : KILOBITS.mpeg2)[third >> 4];
  const sampleRate = (SAMPLE_RATES[(third >> 2) & 3] ?? NaN) / RATE_DIVISORS[version]!;
  if (!kilobits || !sampleRate) return undefined;
  const samples = version === MPEG_1 ? 1152 : 576;
  const size = Math.floor((samples * kilobits * 125) / sampleRate) + ((third >> 1) & 1);
  return { size, kilobits, sampleRate, samples, channels: fourth >> 6 === MONO ? 1 : 2 };
}

/** The offset of the first run of three frames, or of a shorter run that ends exactly with the bytes. */
export function findFrame(bytes: Uint8Array, from = 0): number | undefined {
  for (let start = bytes.indexOf(0xff, from); start >= 0; start = bytes.indexOf(0xff, start + 1)) {
    const first = frameAt(bytes, start);
    let [at, count] = [start, 0];
    for (let frame = first; frame && frame.sampleRate === first?.sampleRate; frame = frameAt(bytes, at)) {
      at += frame.size;
      if (++count === FRAMES_IN_STEP || at === bytes.length) return start;
    }
  }
  return undefined;
}

/** The Xing, Info or VBRI header, in a first frame that has no audio. */
export interface Summary {
  readonly claimsVariable: boolean;
  readonly frames?: number;
  readonly bytes?: number;
  /** The Xing seek table: for each percent of the duration, its offset in 256ths of the bytes. */
  readonly table?: Uint8Array;
  /** The samples to trim at the start and at the end, for gapless playback. */
  readonly delay: number;
  readonly padding: number;
}

export function summaryIn(frame: Uint8Array, { samples, channels }: FrameHeader): Summary | undefined {
  const textAt = (at: number): string => latin1(frame.subarray(at, at + 4));
  if (textAt(VBRI_AT) === 'VBRI') {
    const [bytes, frames] = [numberAt(frame, VBRI_AT + 10, 4), numberAt(frame, VBRI_AT + 14, 4)];
    return { claimsVariable: true, bytes, frames, delay: 0, padding: 0 };
  }
  const sideInfo = (samples === 1152 ? [17, 32] : [9, 17])[channels - 1]!;
  let at = 4 + sideInfo;
  const name = textAt(at);
  if (name !== 'Xing' && name !== 'Info') return undefined;
  const flags = numberAt(frame, at + 4, 4);
  at += 8;
  const take = (flag: number, length: number): Uint8Array | undefined => {
    if (!(flags & flag)) return undefined;
    at += length;
    return frame.slice(at - length, at);
  };
  const [frames, bytes] = [XING_FLAGS.frames, XING_FLAGS.bytes].map((flag) => {
    const field = take(flag, 4);
    return field && numberAt(field, 0, 4);
  });
  const table = take(XING_FLAGS.table, 100);
  take(XING_FLAGS.quality, 4);
  const isLame = ['LAME', 'Lavf', 'Lavc'].includes(textAt(at));
  const gaps = numberAt(frame, at + 21, 3);
  const [delay, padding] = isLame
    ? [(gaps >> 12) + DECODER_DELAY, Math.max(0, (gaps & 0xfff) - DECODER_DELAY)]
    : [0, 0];
  return { claimsVariable: name === 'Xing', frames, bytes, table, delay, padding };
}
