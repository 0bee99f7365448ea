// The formats whose players take a file that is cut short for a shorter one.
import type { ByteSource } from '../sound/io/byte-source.js';
import { latin1, viewOf } from '../util/bytes.js';
import { Segment } from './matroska/segment.js';

/** A program that writes to a pipe states a length of about 2 or 4 GiB. */
const OPEN_LENGTH = 0x7f000000;
/** Some writers count a header among the data. */
const SLACK_BYTES = 128;
const MOST_CHUNKS = 64;
const DATA_CHUNKS = ['data', 'SSND', 'movi'];
const MATROSKA_MAGIC = '\x1aE\xdf\xa3';
const ASF_HEADER = '\x30\x26\xb2\x75\x8e\x66\xcf\x11';
const ASF_FILE_PROPERTIES = '\xa1\xdc\xab\x8c\x47\xa9\xcf\x11';
const ASF_BROADCAST_FLAG = 1;

/** Whether an AVI, WAV, AIFF, AU, ASF or Matroska file ends before the media that its header states. */
export async function isCutShort(file: ByteSource, head: Uint8Array): Promise<boolean> {
  return isFinite(file.size) && (await statedEnd(file, head)) > file.size + SLACK_BYTES;
}

/** 0 where none is stated. */
async function statedEnd(file: ByteSource, head: Uint8Array): Promise<number> {
  const text = latin1(head);
  const view = viewOf(head);
  if (text.startsWith('RIFF')) return endOfData(file, true);
  if (text.startsWith('RIFX') || text.startsWith('FORM')) return endOfData(file, false);
  if (text.startsWith('.snd') && head.length > 12) return endOf(view.getUint32(4), view.getUint32(8));
  if (text.startsWith(MATROSKA_MAGIC)) {
    const end = (await Segment.open(file))?.clustersEnd ?? 0;
    return isFinite(end) ? end : 0;
  }
  if (!text.startsWith(ASF_HEADER) || head.length < 24) return 0;

  const properties = text.indexOf(ASF_FILE_PROPERTIES);
  if (properties < 0 || (head[properties + 88] ?? ASF_BROADCAST_FLAG) & ASF_BROADCAST_FLAG) return 0;
  // The packets follow the header, and are all of one size. An index may follow those.
  const [packets, packetSize] = [56, 92].map((at) => view.getUint32(Math.min(properties + at, head.length - 4), true));
  return view.getUint32(16, true) + packets! * packetSize!;
}

const endOf = (start: number, length: number): number => (length < OPEN_LENGTH ? start + length : 0);

/** An index or tags may follow the data, and a file plays whole without those. */
async function endOfData(file: ByteSource, isLittleEndian: boolean): Promise<number> {
  let at = 12;
  for (let count = 0; count < MOST_CHUNKS; count++) {
    const header = await file.readAt(at, 12);
    if (header.length < 12) break;
    const length = viewOf(header).getUint32(4, isLittleEndian);
    const name = latin1(header.subarray(0, 4));
    if (DATA_CHUNKS.includes(name === 'LIST' ? latin1(header.subarray(8)) : name)) return endOf(at + 8, length);
    at += 8 + length + (length % 2);
  }
  return 0;
}
