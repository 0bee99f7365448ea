import { afterDatesIn, contentsOf } from '../probe/mp4/boxes.js';
import { viewOf } from '../util/bytes.js';
import { boxAt } from './fragments.js';
import { flushesTracksInHashOrder } from './quirks.js';

/** In WebKit's hash table this comes before 1, 2 and 100, the IDs that audio gets. */
const FIRST_TO_FLUSH = 3;

/** Changes, in place, the track ID in a header or in fragments of MP4 that hold only video. */
export function flushVideoFirst(bytes: Uint8Array): void {
  if (!flushesTracksInHashOrder()) return;
  const parents = [...contentsOf(bytes, 'moov'), ...contentsOf(bytes, 'moof')];
  for (const parent of parents) {
    if (contentsOf(parent, 'trak').length + contentsOf(parent, 'traf').length !== 1) continue;
    for (const path of ['trak/tkhd', 'mvex/trex', 'traf/tfhd']) {
      const box = boxAt(parent, path);
      const at = path === 'trak/tkhd' ? afterDatesIn(box) : 4;
      if (box.length >= at + 4) viewOf(box).setUint32(at, FIRST_TO_FLUSH);
    }
  }
}
