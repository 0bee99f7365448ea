import type { HeaderReader } from '../../io/header-reader.js';
import { SMALL_FILE_BYTES } from '../../io/http.js';
import type { MediaResource } from '../../io/media-resource.js';
import { yieldToPlayback } from '../../io/playback-first.js';
import { joinBytes } from '../../util/bytes.js';
import type { TagSource } from '../media-info.js';
import { id3SizeOf } from './id3-size.js';

/** A tag that claims more than this is damaged. */
const LARGEST_READ_BYTES = 32 * 2 ** 20;
/** Of a large file that can only be read from its start, this much is read beyond any ID3 tag. */
const HEAD_BYTES = 512 * 1024;
/** Tags leave the connection to playback each time that they have read this much. */
const SLICE_BYTES = 256 * 1024;

/** The file as the parsers of tags read it: a large cover never starves playback, and no tag costs a download of the file. */
export function tagSource(file: HeaderReader, head: Uint8Array): TagSource {
  const { signal, host } = file.owner;
  const headEnd = id3SizeOf(head) + HEAD_BYTES;
  let unpaused = 0;
  const isCheap = async (resource: MediaResource): Promise<boolean> =>
    (await resource.hasRandomAccess(signal)) || (resource.size ?? Infinity) <= SMALL_FILE_BYTES;

  async function readAt(position: number, length: number): Promise<Uint8Array> {
    let end = position + Math.min(length, LARGEST_READ_BYTES);
    if (end > headEnd && file.resource && !(await isCheap(file.resource))) end = headEnd;
    const slices = [];
    for (let at = position; at < Math.min(end, file.size); at += SLICE_BYTES) {
      if (unpaused >= SLICE_BYTES) {
        await yieldToPlayback(host, file.resource, signal);
        unpaused = 0;
      }
      slices.push(await file.readAt(at, Math.min(end - at, SLICE_BYTES)));
      unpaused += slices.at(-1)!.length;
    }
    return joinBytes(slices);
  }

  return {
    get size() {
      return file.size;
    },
    seekable: true,
    getSize: () => file.getSize(),
    readAt,
  };
}
