import { isBitmap } from '../probe/bitmap-formats.js';
import type { TextReader, TextSample } from '../probe/media-info.js';
import { cuesOf } from './formats/sample-cues.js';
import type { LayerSource } from './layers/layer.js';

/** Turns the samples of one track into cues, and into what its layer draws if it has one. */
export interface Blocks {
  readonly source?: LayerSource;
  /** Takes the samples that were read for a range. `isDamaged` says that some are left out. */
  add(samples: readonly TextSample[], from: number, to: number): Added | Promise<Added>;
}

interface Added {
  readonly cues: VTTCue[];
  readonly isDamaged?: boolean;
}

export async function openBlocks(reader: TextReader): Promise<Blocks> {
  const { format } = reader;
  if (format === 'ass') return new (await import('./ass/read-ass.js')).AssBlocks(reader);
  if (isBitmap(format)) return new (await import('./bitmap/bitmap-blocks.js')).BitmapBlocks(reader);
  return { add: (samples) => ({ cues: cuesOf(format, reader.header, samples) }) };
}
