import { contentsOf, numberAt, timeScaleIn } from '../probe/mp4/boxes.js';
import { joinBytes, viewOf } from '../util/bytes.js';
import { boxAt, layoutOf, TRUN } from './fragments.js';

/** No frame shows this long before it is decoded. */
export const COMPOSITION_DELAY_SECONDS = 2;
const BOX_HEADER_LENGTH = 8;
const DATA_OFFSET_AT = 8;

/**
 * Gives a function that has all frames of Mediabunny's fragments show `COMPOSITION_DELAY_SECONDS` later, and be decoded
 * when they were. No composition offset is then negative, and a `timestampOffset` can take the delay back.
 */
export function compositionDelayer(): (bytes: Uint8Array) => Uint8Array {
  let ticks = 0;
  return (bytes) => {
    const header = boxAt(bytes, 'moov/trak/mdia/mdhd');
    if (header.length) ticks = COMPOSITION_DELAY_SECONDS * timeScaleIn(header);
    // The last first, so that those before it stay where they are.
    const starts = contentsOf(bytes, 'moof').map(({ byteOffset }) => byteOffset - bytes.byteOffset - BOX_HEADER_LENGTH);
    return starts.reduceRight((all, at) => joinBytes([all.subarray(0, at), delay(all.subarray(at), ticks)]), bytes);
  };
}

/** `bytes` begins with a `moof` that has one `trun`, which has no field for the offsets if all are 0. */
function delay(bytes: Uint8Array, ticks: number): Uint8Array {
  const trun = boxAt(bytes, 'moof/traf/trun');
  const { flags, start, stride } = layoutOf(trun);
  const hasField = !!(flags & TRUN.compositionOffset);
  const [count, newStride] = [numberAt(trun, 4, 4), hasField ? stride : stride + 4];
  const table = new Uint8Array(count * newStride);
  for (let index = 0; index < count; index++) {
    table.set(trun.subarray(start + index * stride, start + (index + 1) * stride), index * newStride);
    const at = (index + 1) * newStride - 4;
    viewOf(table).setInt32(at, viewOf(table).getInt32(at) + ticks);
  }

  const placeOf = ({ byteOffset }: Uint8Array): number => byteOffset - bytes.byteOffset;
  const trunAt = placeOf(trun);
  const delayed = joinBytes([bytes.subarray(0, trunAt + start), table, bytes.subarray(trunAt + trun.length)]);
  const view = viewOf(delayed);
  const sizes = ['moof', 'moof/traf', 'moof/traf/trun'].map((path) => placeOf(boxAt(bytes, path)) - BOX_HEADER_LENGTH);
  for (const at of [...sizes, trunAt + DATA_OFFSET_AT]) view.setUint32(at, view.getUint32(at) + count * (newStride - stride));
  view.setUint32(trunAt, view.getUint32(trunAt) | TRUN.compositionOffset);
  return delayed;
}
