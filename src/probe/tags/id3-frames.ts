// The frames of an ID3v2 tag. Mediabunny gives only the first value of a text frame, and does not tell its encoding.
import { latin1 } from '../../util/bytes.js';
import { numberAt } from '../mp4/boxes.js';
import type { TagText } from './code-page.js';
import { ID3_HEADER_BYTES, id3SizeOf, syncSafe } from './id3-size.js';

const TAG_FLAGS = { unsynchronised: 0x80, extendedHeader: 0x40 };
/** By version, the flags of frames that are grouped, compressed or encrypted. Those are left out. */
const TRANSFORMED: Partial<Record<number, number>> = { 3: 0xe0, 4: 0x4c };
const BYTE_ORDERS: Partial<Record<number, string>> = { 0xfe: 'utf-16be', 0xff: 'utf-16le' };
const V4_FLAGS = { unsynchronised: 2, hasLength: 1 };

export interface Id3Frame {
  readonly id: string;
  readonly content: Uint8Array;
}

const resynchronise = (bytes: Uint8Array): Uint8Array => bytes.filter((byte, at) => byte || bytes[at - 1] !== 0xff);

export function framesOfTag(tag: Uint8Array): Id3Frame[] {
  const [version = 0, , flags = 0] = tag.subarray(3);
  let body = tag.subarray(ID3_HEADER_BYTES, id3SizeOf(tag));
  if (version < 4 && flags & TAG_FLAGS.unsynchronised) body = resynchronise(body);
  if (flags & TAG_FLAGS.extendedHeader)
    body = body.subarray(version < 4 ? 4 + numberAt(body, 0, 4) : syncSafe(body.subarray(0, 4)));
  return framesIn(body, version);
}

/** Those in the body of a tag, or of a chapter. */
export function framesIn(bytes: Uint8Array, version: number): Id3Frame[] {
  const [width, headerBytes] = version === 2 ? [3, 6] : [4, ID3_HEADER_BYTES];
  const frames: Id3Frame[] = [];
  for (let at = 0; bytes[at] && at + headerBytes < bytes.length;) {
    const start = at + headerBytes;
    const end = start + (version === 4 ? syncSafe(bytes.subarray(at + 4, at + 8)) : numberAt(bytes, at + width, width));
    const flags = bytes[start - 1]!;
    let content = bytes.subarray(start, end);
    if (version === 4 && flags & V4_FLAGS.hasLength) content = content.subarray(4);
    if (version === 4 && flags & V4_FLAGS.unsynchronised) content = resynchronise(content);
    if (!(flags & (TRANSFORMED[version] ?? 0))) frames.push({ id: latin1(bytes.subarray(at, at + width)), content });
    at = end;
  }
  return frames;
}

/** The values of the text frames with these ids. Zeros lie between several of one frame. */
export function textsOf(frames: readonly Id3Frame[], ...ids: string[]): TagText[] {
  return frames
    .filter(({ id }) => ids.includes(id))
    .map(({ content }) => {
      const [encoding, first = 0] = content;
      const bytes = content.subarray(1);
      if (!encoding) return bytes;
      // With encoding 1, each value has a byte-order mark. Some writers put UTF-8 there, with none.
      const label = encoding === 2 ? 'utf-16be' : (BYTE_ORDERS[first] ?? 'utf-8');
      return new TextDecoder(label).decode(bytes).replaceAll('\ufeff', '');
    });
}
