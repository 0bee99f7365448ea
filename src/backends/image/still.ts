import type { BackendContext, Playback } from '../../player/backend.js';
import { MediaCtrlError } from '../../player/errors.js';

/**
 * Shows an image in an `<img>`, which also applies EXIF orientation and keeps the scripts of an SVG from running.
 * `copy` is shown in place of the source.
 */
export async function openStill({ source, signal, stage }: BackendContext, copy?: Blob): Promise<Playback> {
  signal.throwIfAborted();
  const image = new Image();
  image.alt = '';
  image.crossOrigin = source.crossOrigin;
  // Browsers know raster formats by their bytes, but SVG only by its type.
  if (source.blob && (source.type === 'image/svg+xml' || source.extension === 'svg'))
    copy = source.blob.slice(0, undefined, 'image/svg+xml');
  const url = copy ? URL.createObjectURL(copy) : source.url;
  if (copy) signal.addEventListener('abort', () => URL.revokeObjectURL(url));
  signal.addEventListener('abort', () => image.removeAttribute('src'));
  await new Promise((resolve, reject) => {
    image.onload = resolve;
    image.onerror = (): void => reject(new MediaCtrlError('unsupported', 'The browser cannot open this as an image.'));
    image.src = url;
  });
  signal.throwIfAborted();
  stage.append(image);

  const size = source.blob?.size;
  const rest = (): void => {};
  return {
    duration: 0,
    currentTime: 0,
    // An SVG may have no size of its own.
    width: image.naturalWidth || 300,
    height: image.naturalHeight || 150,
    picture: image,
    download: size === undefined ? undefined : { loaded: size, total: size },
    play: rest,
    pause: rest,
    seek: rest,
  };
}
