import { viewOf } from '../../../util/bytes.js';
import { colourTableSize, type FrameEntry } from '../frame-index.js';
import type { Demuxed, SubFrame } from './demuxed.js';

const TRANSPARENT_FLAG = 1;
const TRAILER = 0x3b;
/** By disposal method. 4 is not in the standard, but old encoders write it for 3, and browsers accept that. */
const DISPOSALS = ['none', 'none', 'background', 'previous', 'previous'] as const;

export function demuxGif(bytes: Uint8Array<ArrayBuffer>, entries: readonly FrameEntry[]): Demuxed {
  const view = viewOf(bytes);
  const uint16 = (at: number): number => view.getUint16(at, true);
  const flagsAndPalette = bytes.subarray(10, 13 + colourTableSize(view.getUint8(10)));

  const frames = entries.map(({ start, end, control }): SubFrame => {
    const flags = control ? view.getUint8(control + 3) : 0;
    const transparentIndex = control ? view.getUint8(control + 6) : 0;
    return {
      x: uint16(start + 1),
      y: uint16(start + 3),
      width: uint16(start + 5),
      height: uint16(start + 7),
      blends: !!(flags & TRANSPARENT_FLAG),
      dispose: DISPOSALS[(flags >> 2) & 7] ?? 'none',
      toStill: () => [
        'GIF89a',
        // The still's logical screen size is the frame's size.
        bytes.subarray(start + 5, start + 9),
        flagsAndPalette,
        // A graphic control extension, and the start of an image descriptor at 0, 0.
        Uint8Array.of(0x21, 0xf9, 4, flags & TRANSPARENT_FLAG, 0, 0, transparentIndex, 0),
        Uint8Array.of(0x2c, 0, 0, 0, 0),
        bytes.subarray(start + 5, end),
        Uint8Array.of(TRAILER),
      ],
    };
  });
  // Browsers enlarge a logical screen that is too small for the first frame.
  const { x, y, width, height } = frames[0]!;
  return { width: Math.max(uint16(6), x + width), height: Math.max(uint16(8), y + height), frames };
}
