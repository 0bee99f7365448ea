import type { InputTrack, MediaCodec } from 'mediabunny';
import { canFeed } from '../../mse/media-feed.js';
import { SAMPLES_TYPE } from '../../mse/sample-writer.js';

/**
 * Loads and registers our own decoder for a codec, if we have one. None of the packages can be told to release all that it
 * makes for its workers: `scripts/rollup/patches.mjs` mends that.
 */
async function loadDecoderFor(codec: MediaCodec | null): Promise<void> {
  if (codec === 'ac3' || codec === 'eac3') {
    const { registerAc3Decoder } = await import('@mediabunny/ac3');
    registerAc3Decoder();
  } else if (codec === 'dts') {
    const { registerDtsDecoder } = await import('@mediabunny/dts');
    registerDtsDecoder();
  } else if (codec === 'prores') {
    const { registerProresDecoder } = await import('@mediabunny/prores');
    registerProresDecoder();
  }
}

/** Whether we can decode a track and play the result. A decoded video needs samples too, for its clock. */
export async function canDecode(track: InputTrack): Promise<boolean> {
  await loadDecoderFor(await track.getCodec());
  return canFeed(SAMPLES_TYPE) && track.canDecode();
}
