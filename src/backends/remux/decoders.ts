import type { AudioCodec, VideoCodec } from 'mediabunny';

/**
 * Loads and registers our own decoder for a codec, if we have one. Neither package can be told to release all that it
 * makes for its workers: `scripts/rollup/patches.mjs` mends that for `dist/`.
 */
export async function loadDecoderFor(codec: AudioCodec | VideoCodec): Promise<void> {
  if (codec === 'ac3' || codec === 'eac3') {
    const { registerAc3Decoder } = await import('@mediabunny/ac3');
    registerAc3Decoder();
  } else if (codec === 'prores') {
    const { registerProresDecoder } = await import('@mediabunny/prores');
    registerProresDecoder();
  }
}
