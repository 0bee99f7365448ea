import { afterDatesIn, contentsOf, numberAt, timeLengthIn } from '../../probe/mp4/boxes.js';
import { latin1, NO_BYTES, viewOf } from '../../util/bytes.js';

/** The flags of a `trun` box. Each of those in `before` puts four bytes before the first composition offset. */
const TRUN = { before: [0x1, 0x4, 0x100, 0x200, 0x400], compositionOffset: 0x800 };

const boxAt = (bytes: Uint8Array, path: string): Uint8Array =>
  path.split('/').reduce((parent, name) => contentsOf(parent, name)[0] ?? NO_BYTES, bytes);

const fieldAfterDates = (box: Uint8Array): number => numberAt(box, afterDatesIn(box), 4);

/** When the first frame of an MP4 segment is decoded and shown, in seconds. In a muxed one, hls.js tells only of the audio. */
export function firstFrameIn(header: Uint8Array, segment: Uint8Array): { dts: number; pts: number } | undefined {
  const isVideo = (trak: Uint8Array): boolean => latin1(boxAt(trak, 'mdia/hdlr').subarray(8, 12)) === 'vide';
  const track = contentsOf(boxAt(header, 'moov'), 'trak').find(isVideo) ?? NO_BYTES;
  const [id, timescale] = [fieldAfterDates(boxAt(track, 'tkhd')), fieldAfterDates(boxAt(track, 'mdia/mdhd'))];
  const fragment = contentsOf(segment, 'moof')
    .flatMap((moof) => contentsOf(moof, 'traf'))
    .find((traf) => numberAt(boxAt(traf, 'tfhd'), 4, 4) === id);
  if (!fragment || !timescale) return undefined;
  const [tfdt, trun] = [boxAt(fragment, 'tfdt'), boxAt(fragment, 'trun')];
  const flags = numberAt(trun, 1, 3);
  const at = 8 + 4 * TRUN.before.filter((flag) => flags & flag).length;
  const delay = flags & TRUN.compositionOffset && at + 4 <= trun.length ? viewOf(trun).getInt32(at) : 0;
  const dts = numberAt(tfdt, 4, timeLengthIn(tfdt));
  return { dts: dts / timescale, pts: (dts + delay) / timescale };
}
