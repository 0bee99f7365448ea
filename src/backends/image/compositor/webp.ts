import { joinBytes, viewOf } from '../../../util/bytes.js';
import { fourCC, type FrameEntry } from '../frame-index.js';
import type { Demuxed, SubFrame } from './demuxed.js';

/** In the VP8X chunk. */
const ICC_FLAG = 0x20;
const ALPHA_FLAG = 0x10;
/** In an ANMF chunk. */
const NO_BLEND_FLAG = 2;
const DISPOSE_FLAG = 1;
/** A colour profile comes straight after the RIFF header and the VP8X chunk. */
const PROFILE_START = 30;

function writeChunk(type: string, ...data: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const size = data.reduce((sum, { length }) => sum + length, 0);
  const chunk = joinBytes([new TextEncoder().encode(type), new Uint8Array(4), ...data, new Uint8Array(size & 1)]);
  viewOf(chunk).setUint32(4, size, true);
  return chunk;
}

export function demuxWebp(bytes: Uint8Array<ArrayBuffer>, entries: readonly FrameEntry[]): Demuxed {
  const view = viewOf(bytes);
  const uint24 = (at: number): number => view.getUint16(at, true) + (view.getUint8(at + 2) << 16);
  const dataAt = (at: number): Uint8Array => bytes.subarray(at + 8, at + 8 + view.getUint32(at + 4, true));
  const profile = fourCC(view, PROFILE_START) === 'ICCP' ? [writeChunk('ICCP', dataAt(PROFILE_START))] : [];
  const stillFlags = Uint8Array.of(ALPHA_FLAG | (profile.length ? ICC_FLAG : 0), 0, 0, 0);

  const frames = entries.map(({ start, end }): SubFrame => {
    const flags = view.getUint8(start + 23);
    // Lossy data with no ALPH chunk before it.
    const isOpaque = fourCC(view, start + 24) === 'VP8 ';
    return {
      x: 2 * uint24(start + 8),
      y: 2 * uint24(start + 11),
      width: 1 + uint24(start + 14),
      height: 1 + uint24(start + 17),
      blends: !(flags & NO_BLEND_FLAG) && !isOpaque,
      dispose: flags & DISPOSE_FLAG ? 'background' : 'none',
      toStill(): BlobPart[] {
        // The still's canvas size is the frame's size.
        const header = writeChunk('VP8X', stillFlags, bytes.subarray(start + 14, start + 20));
        return [writeChunk('RIFF', bytes.subarray(8, 12), header, ...profile, bytes.subarray(start + 24, end))];
      },
    };
  });
  return { width: 1 + uint24(24), height: 1 + uint24(27), frames };
}
