// The times of the samples in fragmented MP4, read and written in place.
import { afterDatesIn, contentsOf, editsIn, numberAt, timeLengthIn, timeScaleIn } from '../probe/mp4/boxes.js';
import { latin1, NO_BYTES, viewOf } from '../util/bytes.js';

/** The flags of a `trun` box. Each adds a 4-byte field, either once before the samples or to each sample. */
const TRUN = {
  once: 0x5,
  firstFlags: 0x4,
  each: 0xf00,
  duration: 0x100,
  size: 0x200,
  flags: 0x400,
  compositionOffset: 0x800,
};
const TFHD = { baseDataOffset: 0x1, duration: 0x8, size: 0x10, flags: 0x20 };

interface Sample {
  readonly dts: number;
  readonly pts: number;
  readonly duration: number;
}

interface StoredSample extends Sample {
  readonly size: number;
  readonly flags: number;
  /** Its entry in its `trun` box. */
  readonly fields: Uint8Array;
}

type Field = 'duration' | 'size' | 'flags';

export const boxAt = (bytes: Uint8Array, path: string): Uint8Array =>
  path.split('/').reduce((parent, name) => contentsOf(parent, name)[0] ?? NO_BYTES, bytes);

const fieldAfterDates = (box: Uint8Array): number => numberAt(box, afterDatesIn(box), 4);
const flagsOf = (box: Uint8Array): number => numberAt(box, 1, 3);
const lengthOfFields = (flags: number): number => 4 * flags.toString(2).replaceAll('0', '').length;
/** The optional field that `flag` stands for. Those of the lower flags come before it. */
const fieldOf = (fields: Uint8Array, flags: number, flag: number): number | undefined =>
  flags & flag ? numberAt(fields, lengthOfFields(flags & (flag - 1)), 4) : undefined;
const trafsIn = (bytes: Uint8Array): Uint8Array[] =>
  contentsOf(bytes, 'moof').flatMap((moof) => contentsOf(moof, 'traf'));

/** The samples of a `traf` box, in its own time scale. */
export function samplesIn(traf: Uint8Array, trackDuration = 0): StoredSample[] {
  const [tfhd, tfdt] = [boxAt(traf, 'tfhd'), boxAt(traf, 'tfdt')];
  // The base data offset has eight bytes, where each other field has four.
  const defaults = tfhd.subarray(flagsOf(tfhd) & TFHD.baseDataOffset ? 12 : 8);
  const usual = (name: Field): number | undefined => fieldOf(defaults, flagsOf(tfhd), TFHD[name]);
  let end = numberAt(tfdt, 4, timeLengthIn(tfdt));
  return contentsOf(traf, 'trun').flatMap((trun) => {
    const flags = flagsOf(trun);
    const [start, stride] = [8 + lengthOfFields(flags & TRUN.once), lengthOfFields(flags & TRUN.each)];
    // A damaged box may claim more samples than it holds.
    const length = Math.min(numberAt(trun, 4, 4), stride ? (trun.length - start) / stride : 1);
    return Array.from({ length }, (_, index) => {
      const fields = trun.subarray(start + index * stride, start + (index + 1) * stride);
      const read = (name: Field): number | undefined => fieldOf(fields, flags & TRUN.each, TRUN[name]) ?? usual(name);
      const firstFlags = index ? undefined : fieldOf(trun.subarray(8), flags, TRUN.firstFlags);
      const [dts, duration] = [end, read('duration') ?? trackDuration];
      const delay = flags & TRUN.compositionOffset ? viewOf(fields).getInt32(stride - 4) : 0;
      end += duration;
      return {
        dts,
        pts: dts + delay,
        duration,
        size: read('size') ?? 0,
        flags: firstFlags ?? read('flags') ?? 0,
        fields,
      };
    });
  });
}

/** A segment's video frames in decode order, with times in seconds. Empty if it is not MP4. */
export function framesIn(header: Uint8Array, segment: Uint8Array): Sample[] {
  const isVideo = (trak: Uint8Array): boolean => latin1(boxAt(trak, 'mdia/hdlr').subarray(8, 12)) === 'vide';
  const track = contentsOf(boxAt(header, 'moov'), 'trak').find(isVideo) ?? NO_BYTES;
  const [id, scale] = [fieldAfterDates(boxAt(track, 'tkhd')), fieldAfterDates(boxAt(track, 'mdia/mdhd'))];
  if (!scale) return [];
  const isOfTrack = (box: Uint8Array): boolean => numberAt(box, 4, 4) === id;
  const trex = contentsOf(boxAt(header, 'moov/mvex'), 'trex').find(isOfTrack) ?? NO_BYTES;
  return trafsIn(segment)
    .filter((traf) => isOfTrack(boxAt(traf, 'tfhd')))
    .flatMap((traf) => samplesIn(traf, numberAt(trex, 12, 4)))
    .map(({ dts, pts, duration }) => ({ dts: dts / scale, pts: pts / scale, duration: duration / scale }));
}

/** The media time of the first non-empty edit in a single-track init segment, in seconds. */
export function editStartIn(header: Uint8Array): number {
  const edits = editsIn(boxAt(header, 'moov/trak/edts/elst'));
  const { mediaTime = 0 } = edits.find((edit) => edit.mediaTime !== undefined) ?? {};
  return mediaTime / timeScaleIn(boxAt(header, 'moov/trak/mdia/mdhd'));
}

/** Mediabunny uses the sorted PTS as DTS, so the nth stored duration belongs to the nth frame in presentation order. */
export function presentationDurations(samples: readonly Sample[]): number[] {
  const inOrder = samples.toSorted((a, b) => a.pts - b.pts);
  const durations = new Map(inOrder.map((sample, index) => [sample, samples[index]!.duration]));
  return samples.map((sample) => durations.get(sample)!);
}

/** Rewrites sample durations in place, from DTS deltas to PTS deltas. Presentation times stay the same. */
export function usePresentationDurations(fragments: Uint8Array): void {
  const needed = TRUN.duration | TRUN.compositionOffset;
  for (const traf of trafsIn(fragments)) {
    if ((flagsOf(boxAt(traf, 'trun')) & needed) !== needed) continue;
    const samples = samplesIn(traf);
    const durations = presentationDurations(samples);
    let dts = samples[0]?.dts ?? 0;
    for (const [index, sample] of samples.entries()) {
      const fields = viewOf(sample.fields);
      fields.setUint32(0, durations[index]!);
      fields.setInt32(fields.byteLength - 4, sample.pts - dts);
      dts += durations[index]!;
    }
  }
}
