// Rewrites single-track fragmented MP4 video into an equivalent form that avoids WebKitGTK's bugs.
import { afterDatesIn, contentsOf, numberAt } from '../probe/mp4/boxes.js';
import { joinBytes, viewOf } from '../util/bytes.js';
import { boxAt, presentationDurations, samplesIn } from './fragments.js';

/** In WebKit's hash table this comes before 1, 2 and 100, the IDs that audio gets. */
const FIRST_TRACK_ID = 3;
const HEADER_LENGTH = 8;
const VERSION_1 = 0x1000000;
const DEFAULT_BASE_IS_MOOF = 0x20000;
/** The flags of a `trun` with a data offset, and each sample's duration, size, flags and composition offset. */
const ALL_FIELDS = 0xf01;

/** Changes the track's ID in place, so that the video is flushed before the audio. */
export function flushVideoFirst(bytes: Uint8Array): void {
  for (const parent of [...contentsOf(bytes, 'moov'), ...contentsOf(bytes, 'moof')]) {
    if (contentsOf(parent, 'trak').length + contentsOf(parent, 'traf').length !== 1) continue;
    for (const path of ['trak/tkhd', 'mvex/trex', 'traf/tfhd']) {
      const box = boxAt(parent, path);
      const at = path === 'trak/tkhd' ? afterDatesIn(box) : 4;
      if (box.length >= at + 4) viewOf(box).setUint32(at, FIRST_TRACK_ID);
    }
  }
}

const words = (...values: number[]): Uint8Array =>
  Uint8Array.from(values.flatMap((value) => [value >>> 24, value >>> 16, value >>> 8, value]));

function box(name: string, ...parts: Uint8Array[]): Uint8Array {
  const content = joinBytes(parts);
  return joinBytes([words(HEADER_LENGTH + content.length), new TextEncoder().encode(name), content]);
}

/**
 * Mediabunny writes B-frames with PTS < DTS. The returned function shifts DTS earlier, but not below 0, which WebKitGTK
 * rejects too. Each sample gets its own fragment, so that it keeps its duration.
 */
export function decodeTimeShifter(): (bytes: Uint8Array) => Uint8Array {
  let shift = 0;
  let lastDts = -1;

  function split(moof: Uint8Array, mdat: Uint8Array): Uint8Array[] {
    const traf = boxAt(moof, 'traf');
    const samples = samplesIn(traf);
    const durations = presentationDurations(samples);
    const mfhd = box('mfhd', boxAt(moof, 'mfhd'));
    const tfhd = box('tfhd', words(DEFAULT_BASE_IS_MOOF, numberAt(boxAt(traf, 'tfhd'), 4, 4)));
    shift = samples.reduce((most, { dts, pts }) => Math.max(most, dts - pts), shift);
    let end = 0;
    return samples.map(({ dts, pts, size, flags }, index) => {
      lastDts = Math.max(lastDts + 1, dts - shift);
      const tfdt = box('tfdt', words(VERSION_1, lastDts / 2 ** 32, lastDts));
      const fields = words(durations[index]!, size, flags, Math.max(0, pts - lastDts));
      const moofWith = (dataOffset: number): Uint8Array =>
        box('moof', mfhd, box('traf', tfhd, tfdt, box('trun', words(ALL_FIELDS, 1, dataOffset), fields)));
      end += size;
      return joinBytes([moofWith(moofWith(0).length + HEADER_LENGTH), box('mdat', mdat.subarray(end - size, end))]);
    });
  }

  // Mediabunny writes each fragment whole, and only the header before the first.
  return (bytes) => {
    const [moofs, mdats] = [contentsOf(bytes, 'moof'), contentsOf(bytes, 'mdat')];
    if (!moofs[0]) return bytes;
    const header = bytes.subarray(0, moofs[0].byteOffset - bytes.byteOffset - HEADER_LENGTH);
    return joinBytes([header, ...moofs.flatMap((moof, index) => split(moof, mdats[index]!))]);
  };
}
