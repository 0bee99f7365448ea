// The frames of an ID3v2.2, 2.3 or 2.4 tag (id3.org).
import { latin1, toUnsigned } from '../../util/bytes.js';
import type { TagText } from '../media-info.js';
import { ID3_HEADER_BYTES, id3SizeOf, syncSafe } from './id3-size.js';

const TAG_FLAGS = { unsynchronised: 0x80, extendedHeader: 0x40 };
/** By version. Frames that are compressed or encrypted are left out. */
const FRAME_FLAGS: Partial<
  Record<number, Partial<Record<'encoded' | 'grouped' | 'unsynchronised' | 'length', number>>>
> = { 3: { encoded: 0xc0, grouped: 0x20 }, 4: { encoded: 0x0c, grouped: 0x40, unsynchronised: 2, length: 1 } };
const BYTE_ORDERS: Partial<Record<number, string>> = { 0xfe: 'utf-16be', 0xff: 'utf-16le' };

export interface Id3Frame {
  readonly id: string;
  readonly content: Uint8Array;
  readonly version: number;
}

const resynchronise = (bytes: Uint8Array): Uint8Array => bytes.filter((byte, at) => byte || bytes[at - 1] !== 0xff);

export function framesOfTag(tag: Uint8Array): Id3Frame[] {
  const [version = 0, , flags = 0] = tag.subarray(3);
  const isUnsynchronised = !!(flags & TAG_FLAGS.unsynchronised);
  let body = tag.subarray(ID3_HEADER_BYTES, id3SizeOf(tag));
  if (version < 4 && isUnsynchronised) body = resynchronise(body);
  if (flags & TAG_FLAGS.extendedHeader)
    body = body.subarray(version < 4 ? 4 + toUnsigned(body.subarray(0, 4)) : syncSafe(body.subarray(0, 4)));
  return framesIn(body, version, version === 4 && isUnsynchronised);
}

/** The frames in the body of a tag or of a `CHAP` frame. */
export function framesIn(bytes: Uint8Array, version: number, isUnsynchronised = false): Id3Frame[] {
  const [width, headerBytes] = version === 2 ? [3, 6] : [4, ID3_HEADER_BYTES];
  const idAt = (at: number): string => latin1(bytes.subarray(at, at + width));
  const beginsFrame = (at: number): boolean => at <= bytes.length && /^([A-Z\d]{3}.?|\0*)$/.test(idAt(at));
  const { encoded = 0, grouped = 0, unsynchronised = 0, length = 0 } = FRAME_FLAGS[version] ?? {};
  const frames: Id3Frame[] = [];
  for (let at = 0; bytes[at] && at + headerBytes < bytes.length;) {
    const start = at + headerBytes;
    const size = bytes.subarray(at + width, at + 2 * width);
    // ID3v2.4 sizes are syncsafe, but iTunes wrote plain ones, and others wrote syncsafe ones in v2.3. Try both.
    const ends = (version === 4 ? [syncSafe, toUnsigned] : [toUnsigned, syncSafe]).map((read) => start + read(size));
    const end = ends.find(beginsFrame) ?? ends[0]!;
    const flags = bytes[start - 1]!;
    let content = bytes.subarray(start + (flags & grouped ? 1 : 0) + (flags & length ? 4 : 0), end);
    if (isUnsynchronised || flags & unsynchronised) content = resynchronise(content);
    if (!(flags & encoded)) frames.push({ id: idAt(at), content, version });
    at = end;
  }
  return frames;
}

/** The text of a text frame. Multiple values are separated by NUL. */
export function textOf(content: Uint8Array): TagText {
  const [encoding, first = 0] = content;
  const bytes = content.subarray(1);
  if (!encoding) return bytes;
  // With encoding 1, each value has a byte-order mark. Some writers put UTF-8 there, with none.
  const label = encoding === 2 ? 'utf-16be' : (BYTE_ORDERS[first] ?? 'utf-8');
  return new TextDecoder(label).decode(bytes).replaceAll('\ufeff', '');
}
