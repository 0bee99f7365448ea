import type { MediaCodec } from 'mediabunny';

/**
 * Loads and registers our own decoder for a codec, if we have one. The packages have no API to release their workers
 * and object URLs, so `scripts/rollup/patches.mjs` patches them.
 */
export async function loadDecoderFor(codec: MediaCodec | null): Promise<void> {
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
