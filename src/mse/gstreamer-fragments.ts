// Changes to fragmented MP4 of one video track, which keep its meaning and steer round faults of WebKitGTK.
import { afterDatesIn, contentsOf, numberAt } from '../probe/mp4/boxes.js';
import { joinBytes, viewOf } from '../util/bytes.js';
import { boxAt, presentationDurations, samplesIn } from './fragments.js';
import { flushesTracksInHashOrder } from './quirks.js';

/** In WebKit's hash table this comes before 1, 2 and 100, the IDs that audio gets. */
const FIRST_TRACK_ID = 3;
const HEADER_LENGTH = 8;
const VERSION_1 = 0x1000000;
const DEFAULT_BASE_IS_MOOF = 0x20000;
/** The flags of a `trun` with a data offset, and each sample's duration, size, flags and composition offset. */
const ALL_FIELDS = 0xf01;

/** Changes the track's ID in place, so that the video is flushed before the audio. */
export function flushVideoFirst(bytes: Uint8Array): void {
  if (!flushesTracksInHashOrder()) return;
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
 * Mediabunny's B-frames show before their decoding time. The function returned moves the decoding times earlier, but not
 * below 0, which WebKitGTK cannot take either. Each sample gets a `traf` of its own, so that it keeps its duration.
 */
export function decodeTimeShifter(): (bytes: Uint8Array) => Uint8Array {
  let shift = 0;
  let lastDts = -1;

  function rewrite(moof: Uint8Array): Uint8Array {
    const traf = boxAt(moof, 'traf');
    const samples = samplesIn(traf);
    const durations = presentationDurations(samples);
    shift = samples.reduce((most, { dts, pts }) => Math.max(most, dts - pts), shift);
    const times = samples.map(({ dts }) => (lastDts = Math.max(lastDts + 1, dts - shift)));
    const mfhd = box('mfhd', boxAt(moof, 'mfhd'));
    const tfhd = box('tfhd', words(DEFAULT_BASE_IS_MOOF, numberAt(boxAt(traf, 'tfhd'), 4, 4)));
    const trafOf = (index: number, dataOffset: number): Uint8Array => {
      const [{ pts, size, flags }, dts] = [samples[index]!, times[index]!];
      const run = words(ALL_FIELDS, 1, dataOffset, durations[index]!, size, flags, Math.max(0, pts - dts));
      return box('traf', tfhd, box('tfdt', words(VERSION_1, dts / 2 ** 32, dts)), box('trun', run));
    };
    // The data lies after the headers of the `moof` and the `mdat`.
    let end = 2 * HEADER_LENGTH + mfhd.length + samples.length * trafOf(0, 0).length;
    return box('moof', mfhd, joinBytes(samples.map(({ size }, index) => trafOf(index, (end += size) - size))));
  }

  return (bytes) => {
    let at = 0;
    const parts = contentsOf(bytes, 'moof').flatMap((moof) => {
      const start = moof.byteOffset - bytes.byteOffset;
      const before = bytes.subarray(at, start - HEADER_LENGTH);
      at = start + moof.length;
      return [before, rewrite(moof)];
    });
    return joinBytes([...parts, bytes.subarray(at)]);
  };
}
