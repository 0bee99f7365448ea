import type { InputTrack } from 'mediabunny';
import { canFeed } from '../../mse/media-feed.js';
import { SAMPLES_TYPE } from '../../mse/sample-writer.js';
import { loadDecoderFor } from './bundled-decoders.js';

/** Whether we can decode a track and play the result. A decoded video needs samples too, for its clock. */
export async function canDecode(track: InputTrack): Promise<boolean> {
  await loadDecoderFor(await track.getCodec());
  return canFeed(SAMPLES_TYPE) && track.canDecode();
}
