// Detects truncated FLAC and MP3 files. It is not part of the probe, as it has to read the end of a FLAC.
import type { ByteSource } from '../sound/io/byte-source.js';
import { latin1 } from '../util/bytes.js';
import { findFrame, frameAt, summaryIn } from './mp3/frames.js';
import { numberAt } from './mp4/boxes.js';
import { ID3_HEADER_BYTES, id3SizeOf } from './tags/id3-size.js';

const HEAD_BYTES = 16 * 1024;
/** Holds two frames of any usual FLAC. */
const TAIL_BYTES = 256 * 1024;
/** Byte offsets in a FLAC file, whose first block is STREAMINFO. */
const AT = { largestBlock: 10, samples: 21 };
const FLAC_SYNC = 0xfff8;

/** Whether a FLAC, or an MP3 with a Xing or VBRI header, is shorter than its header states. */
export async function lacksStatedAudio(file: ByteSource): Promise<boolean> {
  if (!isFinite(file.size)) return false;
  const start = id3SizeOf(await file.readAt(0, ID3_HEADER_BYTES));
  const head = await file.readAt(start, HEAD_BYTES);
  if (latin1(head.subarray(0, 4)) === 'fLaC')
    return lacksSamples(head, await file.readAt(Math.max(0, file.size - TAIL_BYTES), Math.min(file.size, TAIL_BYTES)));
  const first = findFrame(head);
  if (first === undefined) return false;
  // Compare with the whole file's size, as some encoders include the tags in this count.
  return (summaryIn(head.subarray(first), frameAt(head, first)!)?.bytes ?? 0) > file.size;
}

function lacksSamples(head: Uint8Array, tail: Uint8Array): boolean {
  const block = numberAt(head, AT.largestBlock, 2);
  const stated = numberAt(head, AT.samples, 5) % 2 ** 36;
  const headers = flacHeadersIn(tail, block);
  // Random bytes can match the sync code, so accept only a header whose sample number follows an earlier one's.
  const last = headers.findLast(({ sample, format }, index) =>
    headers
      .slice(Math.max(0, index - 8), index)
      .some((other) => other.format === format && other.sample < sample && sample <= other.sample + block),
  );
  // A clip copied out of a longer file keeps the old length too, but its last frame is whole and passes the CRC.
  return !!last && last.sample + 2 * block < stated && crc16(tail.subarray(last.at)) !== 0;
}

/** All candidate frame headers (RFC 9639, 9.1), each with the number of its first sample. */
function flacHeadersIn(bytes: Uint8Array, block: number): { at: number; sample: number; format: number }[] {
  const headers = [];
  for (let at = bytes.indexOf(0xff); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const sync = numberAt(bytes, at, 2);
    if ((sync & ~1) !== FLAC_SYNC) continue;
    // A UTF-8 style number: of the sample if the last bit of the sync code is set, otherwise of the frame.
    const first = numberAt(bytes, at + 4, 1);
    const length = Math.clz32(~first << 24);
    const rest = bytes.subarray(at + 5, at + 4 + length);
    const number = rest.reduce((sum, byte) => sum * 64 + (byte & 63), first & (0x7f >> length));
    // The sample rate and the bit depth.
    const format = numberAt(bytes, at + 2, 2) & 0x0f0f;
    headers.push({ at, sample: sync & 1 ? number : number * block, format });
  }
  return headers;
}

/** Returns 0 for a whole frame including its checksum. */
function crc16(bytes: Uint8Array): number {
  return bytes.reduce((crc, byte) => {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x8005 : 0)) & 0xffff;
    return crc;
  }, 0);
}
