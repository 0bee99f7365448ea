import type { MediaResource } from '../../io/media-resource.js';
import { identify } from '../../probe/file-types.js';
import { identifyRare } from '../../probe/rare-types.js';

export interface ImageFile {
  readonly type: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

const SIGNATURE_LENGTH = 64;

/** Another site's SVG must not get an object URL, where its scripts would have the page's origin. */
const isRaster = (type: string): boolean => type.startsWith('image/') && type !== 'image/svg+xml';

/** The type of a raster image, by its first bytes. The request is for the whole file, which is likely to be wanted. */
export async function rasterTypeOf(resource: MediaResource, signal: AbortSignal): Promise<string | undefined> {
  await resource.readSome(0, Infinity, signal);
  const head = await resource.read(0, SIGNATURE_LENGTH, signal);
  const type = (identify(head) ?? identifyRare(head))?.type;
  return type && isRaster(type) ? type : undefined;
}

export const holdImage = (resource: MediaResource): Promise<Blob> => resource.hold('An image is held in memory');

export async function readImage(resource: MediaResource, type: string): Promise<ImageFile> {
  return { type, bytes: new Uint8Array(await (await holdImage(resource)).arrayBuffer()) };
}
