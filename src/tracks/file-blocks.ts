import { isBitmap } from '../probe/bitmap-formats.js';
import type { Attachment, TextReader, TextSample } from '../probe/media-info.js';
import { once } from '../util/once.js';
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

/** What has been read of a track survives a change of backend and "Try again". Only the reader is replaced. */
const kept = new WeakMap<object, { reader: TextReader; readonly blocks: () => Promise<Blocks> }>();

export function blocksOf(track: object, reader: TextReader): Promise<Blocks> {
  const listAttachments = async (): Promise<Attachment[]> => (await entry.reader.listAttachments?.()) ?? [];
  const entry = kept.get(track) ?? { reader, blocks: once(() => open({ ...reader, listAttachments })) };
  entry.reader = reader;
  kept.set(track, entry);
  return entry.blocks();
}

async function open(reader: TextReader): Promise<Blocks> {
  const { format } = reader;
  if (format === 'ass') return new (await import('./ass/read-ass.js')).AssBlocks(reader);
  if (isBitmap(format)) return new (await import('./bitmap/bitmap-blocks.js')).BitmapBlocks(reader);
  return { add: (samples) => ({ cues: cuesOf(format, reader.header, samples) }) };
}
