import type { BackendContext, Playback } from '../../player/backend.js';
import type { Source } from '../../player/source.js';
import { resumingSource } from '../../playback/bytes/resuming-source.js';
import { isAnimatable, openAnimation } from './animation.js';
import { hasDamagedHeader } from './frame-decoder.js';
import { readImage, type ImageFile } from './read-image.js';
import { allowsCopies, openStill } from './still.js';

export async function open(context: BackendContext): Promise<Playback> {
  const source = resumingSource(context);
  if (!('ImageDecoder' in globalThis)) return openUnread(context, source);

  const reading = await readImage(source, isAnimatable);
  if (reading.outcome === 'other') return openStill(context);
  if (reading.outcome === 'unread') return openUnread(context, source);
  const { file } = reading;
  const animation = isAnimatable(file.type) ? await openAnimation(context, file.type, file.bytes) : undefined;
  return animation ?? openRead(context, file);
}

function copyOf({ bytes, type }: ImageFile): Blob {
  return new Blob([bytes], { type });
}

/** Shows a still whose bytes we do not have. */
async function openUnread(context: BackendContext, source: Source): Promise<Playback> {
  try {
    return await openStill(context);
  } catch (refusal) {
    if (source.blob) throw refusal;
    // An <img> neither resumes a cut connection nor tells it from a damaged file.
    const reading = await readImage(source, () => true);
    if (reading.outcome !== 'whole') throw refusal;
    return openStill(context, copyOf(reading.file));
  }
}

/** Shows a still whose bytes we have. An intact one goes by its address, since a policy may forbid `blob:` images. */
async function openRead(context: BackendContext, file: ImageFile): Promise<Playback> {
  if (context.source.blob) return openStill(context);
  if (await hasDamagedHeader(file.type, file.bytes)) return openDamaged(context, file);
  try {
    return await openStill(context);
  } catch {
    // The connection of the <img> may have been cut.
    return openStill(context, copyOf(file));
  }
}

/** An `<img>` forgives more than the decoder does, so it has the last word, but on the bytes that we have. */
async function openDamaged(context: BackendContext, file: ImageFile): Promise<Playback> {
  try {
    return await openStill(context, copyOf(file));
  } catch (refusal) {
    if (await allowsCopies()) throw refusal;
    return openStill(context);
  }
}
