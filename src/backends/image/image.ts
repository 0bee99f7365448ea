import type { BackendContext, Playback } from '../../player/backend.js';
import type { Source } from '../../io/source.js';
import { holdWithHeaders } from '../../io/random-access.js';
import { resumingSource } from '../../io/resuming-source.js';
import { isAnimatable, openAnimation } from './animation.js';
import { hasDamagedHeader } from './frame-decoder.js';
import { readImage, type ImageFile } from './read-image.js';
import { allowsCopies, isSvg, openStill, toDataUrl } from './still.js';

export async function open(context: BackendContext): Promise<Playback> {
  if (context.source.hasHeaders()) return openWithHeaders(context);
  const source = resumingSource(context);
  if (!('ImageDecoder' in globalThis)) return openUnread(context, source);

  const reading = await readImage(source, isAnimatable);
  if (reading.outcome === 'other') return openStill(context);
  if (reading.outcome === 'unread') return openUnread(context, source);
  const { file } = reading;
  const animation = isAnimatable(file.type) ? await openAnimation(context, file.type, file.bytes) : undefined;
  return animation ?? openRead(context, file);
}

/** An `<img>` cannot send headers, so it shows a copy. */
async function openWithHeaders(context: BackendContext): Promise<Playback> {
  const source = resumingSource(context);
  if (isSvg(source)) return openStill(context, await toDataUrl(await holdWithHeaders(source)));
  const reading = await readImage(source, () => true);
  if (reading.outcome !== 'whole') throw new Error('This is no image that can be read.');
  const { file } = reading;
  const mayMove = 'ImageDecoder' in globalThis && isAnimatable(file.type);
  const animation = mayMove ? await openAnimation(context, file.type, file.bytes) : undefined;
  return animation ?? openStill(context, copyOf(file));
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

/** Shows a still whose bytes we have. An intact one goes by its URL, since a policy may forbid `blob:` images. */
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
