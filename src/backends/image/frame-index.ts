import { viewOf } from '../../util/bytes.js';

/** A frame's bytes in its file, from its header to the end of its data. */
export interface FrameEntry {
  /** How long it shows, in ms. */
  readonly delay: number;
  readonly start: number;
  readonly end: number;
  /** Where a GIF frame's graphic control extension is, if it has one. */
  readonly control?: number;
}

/**
 * Lists the frames of a GIF, PNG or WebP from the headers alone, as `ImageDecoder` gives delays only by decoding every
 * frame. For a truncated file, it lists the complete frames.
 */
export function readFrameIndex(
  type: string,
  bytes: Uint8Array,
): { frames: FrameEntry[]; isCutShort: boolean } | undefined {
  const read = { 'image/gif': gifFrames, 'image/png': pngFrames, 'image/webp': webpFrames }[type];
  if (!read) return;
  const frames: FrameEntry[] = [];
  try {
    for (const frame of read(viewOf(bytes))) frames.push(frame);
  } catch (error) {
    // A truncated file ends with a read past the end.
    if (!(error instanceof RangeError)) throw error;
    return { frames, isCutShort: true };
  }
  return { frames, isCutShort: false };
}

export const fourCC = (view: DataView, at: number): string =>
  String.fromCharCode(...[0, 1, 2, 3].map((index) => view.getUint8(at + index)));

export const colourTableSize = (flags: number): number => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0);

/** GIF data is a series of length-prefixed sub-blocks, ended by an empty one. */
function skipSubBlocks(view: DataView, start: number): number {
  let at = start;
  while (view.getUint8(at) > 0) at += 1 + view.getUint8(at);
  return at + 1;
}

function* gifFrames(view: DataView): Generator<FrameEntry> {
  const EXTENSION = 0x21;
  const GRAPHIC_CONTROL = 0xf9;
  const IMAGE = 0x2c;
  let at = 13 + colourTableSize(view.getUint8(10));
  let control: number | undefined;
  // Some writers leave out the last byte, which marks the end.
  while (at !== view.byteLength) {
    const start = at;
    const block = view.getUint8(start);
    if (block === EXTENSION) {
      if (view.getUint8(start + 1) === GRAPHIC_CONTROL) control = start;
      at = skipSubBlocks(view, start + 2);
    } else if (block === IMAGE) {
      at = skipSubBlocks(view, start + 11 + colourTableSize(view.getUint8(start + 9)));
      yield { delay: control ? view.getUint16(control + 4, true) * 10 : 0, start, end: at, control };
      control = undefined;
    } else {
      return;
    }
  }
}

function* pngFrames(view: DataView): Generator<FrameEntry> {
  let start: number | undefined;
  let isAnimated = false;
  for (let at = 8; ; at += 12 + view.getUint32(at)) {
    const chunk = fourCC(view, at + 4);
    isAnimated ||= chunk === 'acTL';
    // A frame is whole only when the chunk after its data has begun.
    if (start && (chunk === 'fcTL' || chunk === 'IEND')) {
      const numerator = view.getUint16(start + 28);
      const denominator = view.getUint16(start + 30) || 100;
      yield { delay: (1000 * numerator) / denominator, start, end: at };
    }
    if (chunk === 'IEND') return;
    if (chunk === 'fcTL' && isAnimated) start = at;
  }
}

function* webpFrames(view: DataView): Generator<FrameEntry> {
  for (let start = 12; start < view.getUint32(4, true);) {
    const size = view.getUint32(start + 4, true);
    const end = start + 8 + size;
    if (end > view.byteLength) throw new RangeError('The chunk runs past the end.');
    if (fourCC(view, start) === 'ANMF') yield { delay: view.getUint32(start + 20, true) & 0xffffff, start, end };
    start = end + (size & 1);
  }
}
