import type { MediaResource } from '../io/media-resource.js';
import type { Container } from './media-info.js';

/** A larger index would push its own start out of the cache. */
const LARGEST_INDEX_BYTES = 24 * 2 ** 20;

/** Fetches an index in one request, where a demuxer would make several. */
export async function loadIndex(resource: MediaResource, index: Container['index']): Promise<void> {
  if (index && index.end - index.start < LARGEST_INDEX_BYTES)
    await resource.load(index.start, index.end, resource.signal);
}
