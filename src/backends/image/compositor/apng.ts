import { joinBytes, viewOf } from '../../../util/bytes.js';
import { fourCC, type FrameEntry } from '../frame-index.js';
import type { Demuxed, SubFrame } from './demuxed.js';

/** The palette and colour space chunks, which apply to every frame. */
const COLOUR_CHUNKS = ['PLTE', 'tRNS', 'cHRM', 'gAMA', 'iCCP', 'sBIT', 'sRGB', 'cICP', 'mDCV', 'cLLI'];
const DISPOSALS = ['none', 'background', 'previous'] as const;
const BLEND_OVER = 1;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function writeChunk(type: string, ...data: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const chunk = joinBytes([new Uint8Array(4), new TextEncoder().encode(type), ...data, new Uint8Array(4)]);
  const crcAt = chunk.length - 4;
  let crc = -1;
  for (let at = 4; at < crcAt; at++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ chunk[at]!) & 0xff]!;
  viewOf(chunk).setUint32(0, crcAt - 8);
  viewOf(chunk).setInt32(crcAt, ~crc);
  return chunk;
}

export function demuxApng(bytes: Uint8Array<ArrayBuffer>, entries: readonly FrameEntry[]): Demuxed {
  const view = viewOf(bytes);
  function* chunksIn(start: number, end: number): Generator<[string, Uint8Array<ArrayBuffer>]> {
    for (let at = start; at < end; at += 12 + view.getUint32(at)) {
      yield [fourCC(view, at + 4), bytes.subarray(at, at + 12 + view.getUint32(at))];
    }
  }
  // The first frame's header may come before the palette.
  const colours = [...chunksIn(8, entries[0]!.end)].flatMap(([type, chunk]) =>
    COLOUR_CHUNKS.includes(type) ? [chunk] : [],
  );

  function toStill({ start, end }: FrameEntry): BlobPart[] {
    // The frame's size, with the file's bit depth, colour type and interlacing.
    const header = writeChunk('IHDR', bytes.subarray(start + 12, start + 20), bytes.subarray(24, 29));
    const data = [...chunksIn(start, end)].flatMap(([type, chunk]) => {
      // An fdAT is an IDAT that begins with a sequence number.
      if (type === 'fdAT') return [writeChunk('IDAT', chunk.subarray(12, -4))];
      return type === 'IDAT' ? [chunk] : [];
    });
    return [bytes.subarray(0, 8), header, ...colours, ...data, writeChunk('IEND')];
  }

  const frames = entries.map((entry): SubFrame => ({
    width: view.getUint32(entry.start + 12),
    height: view.getUint32(entry.start + 16),
    x: view.getUint32(entry.start + 20),
    y: view.getUint32(entry.start + 24),
    dispose: DISPOSALS[view.getUint8(entry.start + 32)] ?? 'none',
    blends: view.getUint8(entry.start + 33) === BLEND_OVER,
    toStill: () => toStill(entry),
  }));
  return { width: view.getUint32(16), height: view.getUint32(20), frames };
}
