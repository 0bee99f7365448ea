// Wraps PCM as FLAC (RFC 9639) with verbatim subframes, as Media Source Extensions take no raw samples. Unlike AAC or
// Opus, this has no priming delay to hide at a join, and needs no encoder.
import { lengthOf, quantize, type Samples } from '../sound/samples.js';

export const FLAC_BLOCK = 2048;

function crcTable(bits: number, polynomial: number): Uint16Array {
  return Uint16Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << (bits - 8);
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc >> (bits - 1) ? polynomial : 0)) & ((1 << bits) - 1);
    return crc;
  });
}

const CRC8 = crcTable(8, 0x07);
const CRC16 = crcTable(16, 0x8005);

// The codes in the header of a frame.
const SYNC = [0xff, 0xf8];
const LENGTH_FOLLOWS = 0x70;
const RATE_FOLLOWS_IN_HZ = 0x0d;
const RATE_FOLLOWS_IN_TENS = 0x0e;
const SIXTEEN_BITS = 0x08;
const VERBATIM_SUBFRAME = 0x02;

/** The marker and the STREAMINFO block, for 16 bits. */
export function flacHeader(sampleRate: number, channels: number): Uint8Array {
  const header = new Uint8Array(42);
  const view = new DataView(header.buffer);
  header.set([...new TextEncoder().encode('fLaC'), 0x80, 0, 0, 34]);
  view.setUint16(8, FLAC_BLOCK);
  view.setUint16(10, FLAC_BLOCK);
  view.setUint32(18, sampleRate * 2 ** 12 + ((channels - 1) << 9) + (15 << 4));
  return header;
}

/** FLAC's UTF-8 style coding of a number, for up to 31 bits. */
function codedNumber(number: number): number[] {
  if (number < 0x80) return [number];
  const tail: number[] = [];
  for (; number >= 0x40 >> tail.length; number >>= 6) tail.unshift(0x80 | (number & 0x3f));
  return [((0xff80 >> tail.length) & 0xff) | number, ...tail];
}

function frameHeader(channels: number, length: number, number: number, sampleRate: number): number[] {
  const layout = ((channels - 1) << 4) | SIXTEEN_BITS;
  // GStreamer needs the sample rate in each frame header, not only in STREAMINFO.
  const [rateCode, rate] =
    sampleRate < 2 ** 16 ? [RATE_FOLLOWS_IN_HZ, sampleRate] : [RATE_FOLLOWS_IN_TENS, sampleRate / 10];
  const twoBytes = (value: number): number[] => [value >> 8, value & 255];
  return [
    ...SYNC,
    LENGTH_FOLLOWS | rateCode,
    layout,
    ...codedNumber(number),
    ...twoBytes(length - 1),
    ...twoBytes(rate),
  ];
}

export function flacFrame(samples: Samples, number: number, sampleRate: number): Uint8Array {
  const length = lengthOf(samples);
  const header = frameHeader(samples.length, length, number, sampleRate);
  let at = header.length + 1;
  const frame = new Uint8Array(at + samples.length * (1 + 2 * length) + 2);
  const view = new DataView(frame.buffer);
  frame.set([...header, header.reduce((crc, byte) => CRC8[crc ^ byte]!, 0)]);
  for (const channel of samples) {
    frame[at] = VERBATIM_SUBFRAME;
    at++;
    for (let i = 0; i < length; i++, at += 2) view.setInt16(at, quantize(channel[i]!, 2 ** 15));
  }
  let crc = 0;
  for (let i = 0; i < at; i++) crc = ((crc << 8) & 0xffff) ^ CRC16[(crc >> 8) ^ frame[i]!]!;
  view.setUint16(at, crc);
  return frame;
}
