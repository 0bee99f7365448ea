import { toUnsigned } from '../util/bytes.js';

const NAL_TYPE_BITS = 0x1f;
const NAL_REF_IDC_BITS = 0x60;
const [FIRST_SLICE_TYPE, IDR_SLICE_TYPE] = [1, 5];
const MP4_HEADER_VERSION = 1;
/** The offset of `lengthSizeMinusOne` in an `avcC` record. */
const LENGTH_SIZE_AT = 4;

/** The offset of each NAL unit, in Annex B or length-prefixed form. */
function* unitStartsIn(packet: Uint8Array, header: Uint8Array): Generator<number, void> {
  if (header[0] !== MP4_HEADER_VERSION) {
    for (let at = packet.indexOf(1, 2); at >= 0; at = packet.indexOf(1, at + 1)) {
      if (packet[at - 1] === 0 && packet[at - 2] === 0) yield at + 1;
    }
    return;
  }
  const size = ((header[LENGTH_SIZE_AT] ?? 0) & 3) + 1;
  for (let at = size; at < packet.length;) {
    yield at;
    at += toUnsigned(packet.subarray(at - size, at)) + size;
  }
}

/** A key frame that is not an IDR frame starts an open GOP. */
export function isIdr(packet: Uint8Array, header: Uint8Array): boolean {
  for (const start of unitStartsIn(packet, header)) {
    const type = (packet[start] ?? 0) & NAL_TYPE_BITS;
    if (type >= FIRST_SLICE_TYPE && type <= IDR_SLICE_TYPE) return type === IDR_SLICE_TYPE;
  }
  return false;
}

/** No other frame needs this packet: all its NAL units have a `nal_ref_idc` of 0. */
export function isDisposable(packet: Uint8Array, header: Uint8Array): boolean {
  return [...unitStartsIn(packet, header)].every((start) => !(packet[start]! & NAL_REF_IDC_BITS));
}
