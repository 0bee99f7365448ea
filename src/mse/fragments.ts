// The times of the samples in fragmented MP4, read and written in place.
import { afterDatesIn, contentsOf, numberAt, timeLengthIn } from '../probe/mp4/boxes.js';
import { latin1, NO_BYTES, viewOf } from '../util/bytes.js';

/** The flags of a `trun` box. Each stands for four bytes: once before the samples, or in each of them. */
export const TRUN = { once: 0x5, duration: 0x100, each: 0xf00, compositionOffset: 0x800 };
const TFHD = { baseDataOffset: 0x1, descriptionIndex: 0x2, duration: 0x8 };

interface Sample {
  readonly dts: number;
  readonly pts: number;
  readonly duration: number;
}

export const boxAt = (bytes: Uint8Array, path: string): Uint8Array =>
  path.split('/').reduce((parent, name) => contentsOf(parent, name)[0] ?? NO_BYTES, bytes);

const fieldAfterDates = (box: Uint8Array): number => numberAt(box, afterDatesIn(box), 4);
const flagsOf = (box: Uint8Array): number => numberAt(box, 1, 3);
const lengthOfFields = (flags: number): number => 4 * flags.toString(2).replaceAll('0', '').length;
const trafsIn = (bytes: Uint8Array): Uint8Array[] =>
  contentsOf(bytes, 'moof').flatMap((moof) => contentsOf(moof, 'traf'));

/** Where the samples of a `trun` box begin, and how many bytes each has. */
export function layoutOf(trun: Uint8Array): { flags: number; start: number; stride: number } {
  const flags = flagsOf(trun);
  return { flags, start: 8 + lengthOfFields(flags & TRUN.once), stride: lengthOfFields(flags & TRUN.each) };
}

/** The samples of a `traf` box, in its own time scale. `fields` is the sample's entry in its `trun` box. */
function samplesIn(traf: Uint8Array, trackDuration = 0): (Sample & { fields: Uint8Array })[] {
  const [tfhd, tfdt] = [boxAt(traf, 'tfhd'), boxAt(traf, 'tfdt')];
  const at = 8 + (flagsOf(tfhd) & TFHD.baseDataOffset ? 8 : 0) + (flagsOf(tfhd) & TFHD.descriptionIndex ? 4 : 0);
  const usual = flagsOf(tfhd) & TFHD.duration ? numberAt(tfhd, at, 4) : trackDuration;
  let end = numberAt(tfdt, 4, timeLengthIn(tfdt));
  return contentsOf(traf, 'trun').flatMap((trun) => {
    const { flags, start, stride } = layoutOf(trun);
    // A damaged box may claim more samples than it holds.
    const length = Math.min(numberAt(trun, 4, 4), stride ? (trun.length - start) / stride : 1);
    return Array.from({ length }, (_, index) => {
      const fields = trun.subarray(start + index * stride, start + (index + 1) * stride);
      const [dts, duration] = [end, flags & TRUN.duration ? numberAt(fields, 0, 4) : usual];
      const delay = flags & TRUN.compositionOffset ? viewOf(fields).getInt32(stride - 4) : 0;
      end += duration;
      return { dts, pts: dts + delay, duration, fields };
    });
  });
}

/** The frames of a segment in the order of decoding, with times in seconds. There are none if it is not MP4. */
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

/** Has each frame last until the next one shows, and not until the next is decoded. All show when they did before. */
export function usePresentationDurations(fragments: Uint8Array): void {
  const needed = TRUN.duration | TRUN.compositionOffset;
  for (const traf of trafsIn(fragments)) {
    if ((flagsOf(boxAt(traf, 'trun')) & needed) !== needed) continue;
    const samples = samplesIn(traf);
    // Mediabunny's decoding times are the presentation times in order, so the nth duration is that of the nth to show.
    const inOrder = samples.toSorted((a, b) => a.pts - b.pts);
    const durations = new Map(inOrder.map((sample, index) => [sample, samples[index]!.duration]));
    let dts = samples[0]?.dts ?? 0;
    for (const sample of samples) {
      const fields = viewOf(sample.fields);
      fields.setUint32(0, durations.get(sample)!);
      fields.setInt32(fields.byteLength - 4, sample.pts - dts);
      dts += durations.get(sample)!;
    }
  }
}
