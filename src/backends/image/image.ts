import { SMALL_FILE_BYTES } from '../../io/http.js';
import type { MediaResource } from '../../io/media-resource.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { toMediaCtrlError } from '../../util/errors.js';
import { isAnimatable, openAnimation } from './animation.js';
import { hasDamagedHeader } from './frame-decoder.js';
import { holdImage, rasterTypeOf, readImage, type ImageFile } from './read-image.js';
import { allowsCopies, isSvg, openStill, toDataUrl } from './still.js';

export async function open(context: BackendContext): Promise<Playback> {
  const { source, signal } = context;
  const resource = await context.file.resource();
  if (source.hasHeaders()) return openWithHeaders(context, resource);
  const type = await rasterTypeOf(resource, signal).catch(unlessUnreadable);
  const hasArrived = resource.readHeld(0, SMALL_FILE_BYTES).length === resource.size;
  if (!type || !(isAnimatable(type) || hasArrived)) {
    resource.rest();
    return type ? openUnread(context, resource) : openStill(context);
  }
  const file = await readImage(resource, type);
  const animation = isAnimatable(type) ? await openAnimation(context, type, file.bytes) : undefined;
  return animation ?? openRead(context, file);
}

/** An `<img>` can show what another origin does not let a script read. */
function unlessUnreadable(thrown: unknown): undefined {
  if (toMediaCtrlError(thrown).finding !== 'unreadable') throw thrown;
}

/** An `<img>` cannot send headers, so it shows a copy. */
async function openWithHeaders(context: BackendContext, resource: MediaResource): Promise<Playback> {
  if (isSvg(context.source)) return openStill(context, await toDataUrl(await holdImage(resource)));
  const type = await rasterTypeOf(resource, context.signal);
  if (!type) throw new Error('This is no image that can be read.');
  const file = await readImage(resource, type);
  const animation = isAnimatable(type) ? await openAnimation(context, type, file.bytes) : undefined;
  return animation ?? openStill(context, copyOf(file));
}

function copyOf({ bytes, type }: ImageFile): Blob {
  return new Blob([bytes], { type });
}

/** Shows a still that we have not downloaded. */
async function openUnread(context: BackendContext, resource: MediaResource): Promise<Playback> {
  try {
    return await openStill(context);
  } catch (refusal) {
    // An <img> cannot resume a dropped connection or tell it from a damaged file, so download the file and retry.
    const type = !context.source.blob && (await rasterTypeOf(resource, context.signal).catch(unlessUnreadable));
    if (!type) throw refusal;
    return openStill(context, copyOf(await readImage(resource, type)));
  }
}

/** Shows a still that we have downloaded. An intact one is shown by its URL, since a policy may forbid `blob:` images. */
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

/** An `<img>` is more tolerant than the decoder, so try it on our copy, or on the URL if `blob:` is forbidden. */
async function openDamaged(context: BackendContext, file: ImageFile): Promise<Playback> {
  try {
    return await openStill(context, copyOf(file));
  } catch (refusal) {
    if (await allowsCopies()) throw refusal;
    return openStill(context);
  }
}
