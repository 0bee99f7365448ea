// The metadata blocks of FLAC (RFC 9639, 8).
import type { ByteSource } from '../sound/io/byte-source.js';
import { NO_BYTES, toUnsigned } from '../util/bytes.js';
import type { Container, Picture, Tags } from './media-info.js';
import { parseComments, pictureOf } from './tags/vorbis-comments.js';

const BLOCKS = { comments: 4, picture: 6 };
const LAST_BLOCK_FLAG = 0x80;
const MOST_BLOCKS = 256;

export const readContainer = (): Container => ({ tracks: [], hasChaptersInTags: true, readTags: readFlacTags });

/** `start` is the offset of the `fLaC` signature. */
export async function readFlacTags(file: ByteSource, start = 0): Promise<Tags> {
  let comments: Uint8Array = NO_BYTES;
  const pictures: Picture[] = [];
  for (let at = start + 4, count = 0; count < MOST_BLOCKS; count++) {
    const header = await file.readAt(at, 8);
    const [flags = LAST_BLOCK_FLAG] = header;
    const [content, length] = [at + 4, toUnsigned(header.subarray(1, 4))];
    const read = (): Promise<Uint8Array> => file.readAt(content, length);
    const kind = flags & ~LAST_BLOCK_FLAG;
    if (kind === BLOCKS.comments) comments = await read();
    if (kind === BLOCKS.picture) pictures.push(pictureOf(header.subarray(4), read));
    if (flags & LAST_BLOCK_FLAG) break;
    at = content + length;
  }
  const tags = parseComments(comments);
  return { ...tags, pictures: [...pictures, ...tags.pictures] };
}
