import type { BackendContext, Playback } from '../../player/backend.js';
import { MediaCtrlError } from '../../util/errors.js';
import type { Source } from '../../io/source.js';
import { completeDownload } from '../../io/download-progress.js';

const SVG_TYPE = 'image/svg+xml';
const EMPTY_SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';
/** For an SVG that has no size of its own. */
const DEFAULT_WIDTH = 300;
const DEFAULT_HEIGHT = 150;

/**
 * Shows an image in an `<img>`, which also applies EXIF orientation and keeps the scripts of an SVG from running.
 * `copy` is shown in place of the source.
 */
export async function openStill({ source, signal, stage }: BackendContext, copy?: Blob | string): Promise<Playback> {
  signal.throwIfAborted();
  const image = new Image();
  image.alt = '';
  image.crossOrigin = source.crossOrigin;
  const shown = copy ?? typedSvg(source) ?? source.url;
  const url = typeof shown === 'string' ? shown : URL.createObjectURL(shown);
  signal.addEventListener('abort', () => {
    if (url !== shown) URL.revokeObjectURL(url);
    image.removeAttribute('src');
  });
  if (!(await loads(image, url))) throw new MediaCtrlError('unsupported', 'The browser cannot open this as an image.');
  signal.throwIfAborted();
  stage.append(image);

  const doNothing = (): void => {};
  return {
    duration: 0,
    currentTime: 0,
    width: image.naturalWidth || DEFAULT_WIDTH,
    height: image.naturalHeight || DEFAULT_HEIGHT,
    picture: image,
    download: completeDownload(source.blob),
    getVideoPlaybackQuality: () => ({ totalVideoFrames: 1, droppedVideoFrames: 0 }),
    play: doNothing,
    pause: doNothing,
    seek: doNothing,
  };
}

/** Whether the page's policy lets an `<img>` show a `blob:` URL. Its `error` event does not say why it failed. */
export async function allowsCopies(): Promise<boolean> {
  const url = URL.createObjectURL(new Blob([EMPTY_SVG], { type: SVG_TYPE }));
  const isAllowed = await loads(new Image(), url);
  URL.revokeObjectURL(url);
  return isAllowed;
}

export const isSvg = ({ type, extension }: Source): boolean => type === SVG_TYPE || extension === 'svg';

/** Unlike an object URL, this does not give the scripts of an SVG the page's origin if the viewer opens it in a tab. */
export async function toDataUrl(svg: Blob): Promise<string> {
  const reader = new FileReader();
  reader.readAsDataURL(svg.slice(0, undefined, SVG_TYPE));
  await new Promise((resolve) => reader.addEventListener('loadend', resolve));
  return reader.result as string;
}

/** Browsers know raster formats by their bytes, but SVG only by its type, which a file may lack. */
function typedSvg(source: Source): Blob | undefined {
  return isSvg(source) ? source.blob?.slice(0, undefined, SVG_TYPE) : undefined;
}

function loads(image: HTMLImageElement, url: string): Promise<boolean> {
  return new Promise((resolve) => {
    image.onload = (): void => resolve(true);
    image.onerror = (): void => resolve(false);
    image.src = url;
  });
}
