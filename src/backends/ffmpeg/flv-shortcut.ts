// Most FLV files have no index, so ffmpeg seeks by reading from the start. Each tag has a timestamp and is followed by
// its own length, so tags can be recognised at any offset, and a time found by bisection.
import { viewOf } from '../../util/bytes.js';
import type { ByteSource } from '../../sound/io/byte-source.js';
import { once } from '../../util/once.js';
import type { Shortcut } from './entry.js';

const FILE_HEADER_LENGTH = 13;
const TAG_HEADER_LENGTH = 11;
const TAG_FOOTER_LENGTH = 4;
const [AUDIO, VIDEO, SCRIPT] = [8, 9, 18];
const SCAN_BYTES = 64 * 1024;
/** Bisection stops at this distance, which is as quick to read through. */
const NEAR_BYTES = 2 ** 20;
const AAC = 10;
const H264 = 7;
const SEQUENCE_HEADER = 0;

interface Tag {
  readonly start: number;
  readonly end: number;
  readonly time: number;
  /** A script tag or a codec's sequence header. */
  readonly isHeader: boolean;
}

function beginsLikeTag(bytes: Uint8Array, at: number): boolean {
  const hasNoStreamId = bytes[at + 8] === 0 && bytes[at + 9] === 0 && bytes[at + 10] === 0;
  return hasNoStreamId && [AUDIO, VIDEO, SCRIPT].includes(bytes[at]!);
}

function parseTag(bytes: Uint8Array, start: number): Tag {
  const view = viewOf(bytes);
  const [type] = bytes;
  const [format = 0, packetType] = bytes.subarray(TAG_HEADER_LENGTH);
  const hasPacketType = type === AUDIO ? format >> 4 === AAC : (format & 15) === H264;
  return {
    start,
    end: start + TAG_HEADER_LENGTH + (view.getUint32(0) & 0xffffff) + TAG_FOOTER_LENGTH,
    // The highest byte of the time comes last.
    time: ((view.getUint32(4) >>> 8) + view.getUint8(7) * 2 ** 24) / 1000,
    isHeader: type === SCRIPT || (hasPacketType && packetType === SEQUENCE_HEADER),
  };
}

async function tagAt(input: ByteSource, start: number): Promise<Tag | undefined> {
  const bytes = await input.readAt(start, TAG_HEADER_LENGTH + 2);
  return beginsLikeTag(bytes, 0) ? parseTag(bytes, start) : undefined;
}

async function firstTagFrom(input: ByteSource, from: number, until: number): Promise<Tag | undefined> {
  for (let start = from; start < until; start += SCAN_BYTES) {
    const bytes = await input.readAt(start, SCAN_BYTES + TAG_HEADER_LENGTH + 2);
    for (let at = 0; at < Math.min(SCAN_BYTES, bytes.length); at++) {
      if (!beginsLikeTag(bytes, at)) continue;
      const tag = parseTag(bytes.subarray(at), start + at);
      if (tag.end > input.size) continue;
      const footer = await input.readAt(tag.end - TAG_FOOTER_LENGTH, TAG_FOOTER_LENGTH);
      const length = tag.end - tag.start - TAG_FOOTER_LENGTH;
      if (footer.length === TAG_FOOTER_LENGTH && viewOf(footer).getUint32(0) === length) return tag;
    }
  }
  return undefined;
}

/** Hides all between the file's headers and a tag shortly before the time. Callers find the key frame themselves. */
export function flvShortcut(input: ByteSource): Shortcut {
  /** The tags that have been met, in the order of the file. */
  const known: Tag[] = [];

  const findFirstMedia = once(async () => {
    let tag = await tagAt(input, FILE_HEADER_LENGTH);
    while (tag?.isHeader) tag = await tagAt(input, tag.end);
    return tag;
  });

  return async (time) => {
    const first = await findFirstMedia();
    if (!first) return undefined;
    let low = known.findLast((tag) => tag.time <= time) ?? first;
    let high = known.find((tag) => tag.time > time)?.start ?? input.size;
    while (high - low.start > NEAR_BYTES) {
      const middle = Math.floor((low.start + high) / 2);
      const tag = await firstTagFrom(input, middle, high);
      if (tag) known.splice(known.findLastIndex(({ start }) => start < tag.start) + 1, 0, tag);
      if (tag && tag.time <= time) low = tag;
      else high = middle;
    }
    return low === first ? undefined : { start: first.start, end: low.start };
  };
}
