import type { TextReader, TextSample } from '../../probe/media-info.js';
import type { LayerSource } from '../layers/layer.js';
import { BitmapSamples } from './bitmap-samples.js';

/** A PGS or VobSub track of Matroska, which grows as its blocks are read. It has no cues. */
export class BitmapBlocks {
  readonly #samples: BitmapSamples;
  readonly source: LayerSource = {
    createLayer: async (context) => new (await import('./bitmap-layer.js')).BitmapLayer(this.#samples, context),
  };

  constructor(reader: TextReader) {
    this.#samples = new BitmapSamples(reader);
  }

  add(samples: readonly TextSample[], from: number, to: number): { cues: VTTCue[] } {
    this.#samples.add(samples, from, to);
    return { cues: [] };
  }
}
