import type { HeaderReader } from '../../io/header-reader.js';
import { joinBytes } from '../../util/bytes.js';
import type { TagSource } from '../media-info.js';

/** A tag that claims more than this is damaged. */
const LARGEST_READ_BYTES = 32 * 2 ** 20;
/** If the server ignores `Range` and the file is large, read at most this far beyond any ID3 tag. */
const HEAD_BYTES = 512 * 1024;
/** After each slice of this size, reading tags yields the network to playback. */
const SLICE_BYTES = 256 * 1024;

/** The byte source for tag parsers. A large cover never starves playback, and no tag causes a full download. */
export function tagSource(file: HeaderReader, id3Size = 0): TagSource {
  const { signal, host } = file.owner;
  const headEnd = id3Size + HEAD_BYTES;
  let unpaused = 0;

  async function readAt(position: number, length: number): Promise<Uint8Array> {
    let end = position + Math.min(length, LARGEST_READ_BYTES);
    if (end > headEnd && file.resource && !(await file.resource.isCheapToSeek(signal))) end = headEnd;
    const slices = [];
    for (let at = position; at < Math.min(end, file.size); at += SLICE_BYTES) {
      if (unpaused >= SLICE_BYTES && !file.resource?.isHeld) {
        const { yieldToPlayback } = await import('../../io/playback-first.js');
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
