import type { BackendContext, Playback } from '../../player/backend.js';
import { randomAccess } from '../../playback/bytes/random-access.js';
import { FedPlayback } from '../../playback/feed/fed-playback.js';
import { evenFrames } from '../../playback/frames/frame-times.js';
import { resumingSource } from '../../playback/bytes/resuming-source.js';
import { PieceConverter } from './converter.js';
import { loadDecoder } from './decoder-download.js';
import { Engine } from './engine.js';
import { probe, type Picture } from './probe.js';

/** Tells the file's own size, which the converted picture has only roughly. */
class ConvertedPlayback extends FedPlayback {
  original?: Picture;

  protected override measure(changed?: 'duration' | 'size'): void {
    if (changed !== 'size') super.measure(changed);
    this.width = this.original?.width ?? 0;
    this.height = this.original?.height ?? 0;
  }
}

export async function open(context: BackendContext, coreURL: string, wasmURL: string): Promise<Playback> {
  const { source, signal, stage, report } = context;
  const progressed = (): void => report.changed('buffered');
  const fileOrSize = await randomAccess(resumingSource(context));
  signal.throwIfAborted();
  const module = await loadDecoder(wasmURL, stage, progressed);
  signal.throwIfAborted();
  const url = new URL(source.url, document.baseURI).href;
  const withCredentials = source.crossOrigin === 'use-credentials';
  const file = typeof fileOrSize === 'number' ? { url, size: fileOrSize, withCredentials } : fileOrSize;
  const engine = new Engine({ coreURL, module, file }, signal, progressed);
  const facts = await probe(engine);
  const { picture } = facts;
  const playback = new ConvertedPlayback(context, new PieceConverter(engine, facts));
  playback.original = picture;
  if (picture) {
    const frameAt = evenFrames(0, picture.rate.seconds / picture.rate.frames);
    playback.offerFrames(async () =>
      (await import('../../playback/frames/frame-stepper.js')).openStepper(playback, { frameAt }),
    );
  }
  return playback.open();
}
