// EBML (RFC 8794), which Matroska (RFC 9559) is written in.
import type { ByteSource } from '../../sound/io/byte-source.js';
import { toUnsigned } from '../../util/bytes.js';

export const ID = {
  segment: 0x18538067,
  seekHead: 0x114d9b74,
  seek: 0x4dbb,
  seekId: 0x53ab,
  seekPosition: 0x53ac,
  info: 0x1549a966,
  timestampScale: 0x2ad7b1,
  duration: 0x4489,
  title: 0x7ba9,
  tracks: 0x1654ae6b,
  trackEntry: 0xae,
  trackNumber: 0xd7,
  trackType: 0x83,
  flagEnabled: 0xb9,
  flagDefault: 0x88,
  flagForced: 0x55aa,
  flagVisualImpaired: 0x55ac,
  name: 0x536e,
  language: 0x22b59c,
  languageBcp47: 0x22b59d,
  codecId: 0x86,
  codecPrivate: 0x63a2,
  contentEncodings: 0x6d80,
  contentEncoding: 0x6240,
  contentCompression: 0x5034,
  contentCompAlgo: 0x4254,
  contentCompSettings: 0x4255,
  chapters: 0x1043a770,
  editionEntry: 0x45b9,
  editionFlagDefault: 0x45db,
  chapterAtom: 0xb6,
  chapterTimeStart: 0x91,
  chapterTimeEnd: 0x92,
  chapterFlagHidden: 0x98,
  chapterFlagEnabled: 0x4598,
  chapterDisplay: 0x80,
  chapString: 0x85,
  tags: 0x1254c367,
  tag: 0x7373,
  targets: 0x63c0,
  targetTypeValue: 0x68ca,
  simpleTag: 0x67c8,
  tagName: 0x45a3,
  tagString: 0x4487,
  attachments: 0x1941a469,
  fileName: 0x466e,
  fileMediaType: 0x4660,
  fileData: 0x465c,
  cues: 0x1c53bb6b,
  cuePoint: 0xbb,
  cueTime: 0xb3,
  cueTrackPositions: 0xb7,
  cueTrack: 0xf7,
  cueClusterPosition: 0xf1,
  cueRelativePosition: 0xf0,
  cueDuration: 0xb2,
  cluster: 0x1f43b675,
  timestamp: 0xe7,
  simpleBlock: 0xa3,
  blockGroup: 0xa0,
  block: 0xa1,
  blockDuration: 0x9b,
  blockAdditions: 0x75a1,
  blockMore: 0xa6,
  blockAdditional: 0xa5,
} as const;

const LONGEST_HEADER = 12;
const MOST_CHILDREN = 256;
/** Only lists and subtitles are read whole, so a larger size means a damaged file. */
const LARGEST_READ_BYTES = 32 * 2 ** 20;

/** The byte range of an element's content. `end` is `Infinity` for an unknown size, as in a streamed file. */
export interface Element {
  readonly id: number;
  readonly start: number;
  readonly end: number;
}

/** An EBML variable-size integer, whose first set bit gives its length. */
export function readVariable(bytes: Uint8Array, at: number): { value: number; length: number } | undefined {
  const first = bytes[at] ?? 0;
  const length = Math.clz32(first) - 23;
  if (!first || at + length > bytes.length) return undefined;
  const rest = bytes.subarray(at + 1, at + length);
  const mask = 0xff >> length;
  const isUnknown = (first & mask) === mask && rest.every((byte) => byte === 0xff);
  return { length, value: isUnknown ? Infinity : (first & mask) * 256 ** rest.length + toUnsigned(rest) };
}

function parseHeader(bytes: Uint8Array, at: number, offset = 0): Element | undefined {
  const id = readVariable(bytes, at);
  const size = id && readVariable(bytes, at + id.length);
  if (!size) return undefined;
  const start = offset + at + id.length + size.length;
  return { id: toUnsigned(bytes.subarray(at, at + id.length)), start, end: start + size.value };
}

export async function elementAt(file: ByteSource, position: number): Promise<Element | undefined> {
  return position < file.size ? parseHeader(await file.readAt(position, LONGEST_HEADER), 0, position) : undefined;
}

export async function readContent(file: ByteSource, { start, end }: Element): Promise<Master> {
  return new Master(end - start <= LARGEST_READ_BYTES ? await file.readAt(start, end - start) : new Uint8Array());
}

/** Reads only the children's headers. */
export async function childrenOf(file: ByteSource, parent?: Element): Promise<Element[]> {
  const children: Element[] = [];
  for (let at = parent?.start ?? 0; at < (parent?.end ?? 0) && children.length < MOST_CHILDREN;) {
    const child = await elementAt(file, at);
    if (child) children.push(child);
    at = child?.end ?? Infinity;
  }
  return children;
}

/** The content of a master element, in memory. Iteration stops at a damaged child. */
export class Master {
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  *children(): Generator<[id: number, content: Master], void> {
    for (let child = parseHeader(this.bytes, 0); child; child = parseHeader(this.bytes, child.end)) {
      yield [child.id, new Master(this.bytes.subarray(child.start, child.end))];
    }
  }

  all(id: number): Master[] {
    return [...this.children()].flatMap(([childId, content]) => (childId === id ? content : []));
  }

  /** Descends into the first child of each id in turn. */
  find(id: number, ...deeper: number[]): Master | undefined {
    const [next, ...rest] = deeper;
    for (const [childId, content] of this.children()) {
      if (childId === id) return next === undefined ? content : content.find(next, ...rest);
    }
    return undefined;
  }

  number(id: number): number | undefined {
    const child = this.find(id);
    return child && toUnsigned(child.bytes);
  }
}
