import { viewOf } from '../../util/bytes.js';

/**
 * Reads how long each frame shows, in ms, from the headers alone: `ImageDecoder` tells this only by decoding every
 * frame. A file that is cut short gives the frames that it has whole.
 */
export function readFrameDelays(
  type: string,
  bytes: Uint8Array,
): { delays: number[]; isCutShort: boolean } | undefined {
  const read = { 'image/gif': gifDelays, 'image/png': pngDelays, 'image/webp': webpDelays }[type];
  if (!read) return;
  const delays: number[] = [];
  try {
    for (const delay of read(viewOf(bytes))) delays.push(delay);
  } catch (error) {
    // Reading past the end is how a file that is cut short ends.
    if (!(error instanceof RangeError)) throw error;
    return { delays, isCutShort: true };
  }
  return { delays, isCutShort: false };
}

const fourCC = (view: DataView, at: number): string =>
  String.fromCharCode(...[0, 1, 2, 3].map((index) => view.getUint8(at + index)));

/** The data of a GIF comes in runs that each begin with their length. An empty run ends them. */
function skipSubBlocks(view: DataView, start: number): number {
  let at = start;
  while (view.getUint8(at) > 0) at += 1 + view.getUint8(at);
  return at + 1;
}

function* gifDelays(view: DataView): Generator<number> {
  const EXTENSION = 0x21;
  const GRAPHIC_CONTROL = 0xf9;
  const IMAGE = 0x2c;
  const colourTableSize = (flags: number): number => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0);
  let at = 13 + colourTableSize(view.getUint8(10));
  let delay = 0;
  // Some writers leave out the last byte, which marks the end.
  while (at !== view.byteLength) {
    const block = view.getUint8(at);
    if (block === EXTENSION) {
      if (view.getUint8(at + 1) === GRAPHIC_CONTROL) delay = view.getUint16(at + 4, true) * 10;
      at += 2;
    } else if (block === IMAGE) {
      at += 11 + colourTableSize(view.getUint8(at + 9));
    } else {
      return;
    }
    at = skipSubBlocks(view, at);
    if (block === IMAGE) {
      yield delay;
      delay = 0;
    }
  }
}

function* pngDelays(view: DataView): Generator<number> {
  let delay: number | undefined;
  for (let at = 8; ; at += 12 + view.getUint32(at)) {
    const chunk = fourCC(view, at + 4);
    if (chunk !== 'fcTL' && chunk !== 'IEND') continue;
    // A frame is whole only when the chunk after its data has begun.
    if (delay !== undefined) yield delay;
    if (chunk === 'IEND') return;
    const numerator = view.getUint16(at + 28);
    const denominator = view.getUint16(at + 30) || 100;
    delay = (1000 * numerator) / denominator;
  }
}

function* webpDelays(view: DataView): Generator<number> {
  for (let at = 12; at < view.getUint32(4, true);) {
    const size = view.getUint32(at + 4, true);
    if (at + 8 + size > view.byteLength) throw new RangeError('The chunk runs past the end.');
    if (fourCC(view, at) === 'ANMF') yield view.getUint32(at + 20, true) & 0xffffff;
    at += 8 + size + (size & 1);
  }
}
