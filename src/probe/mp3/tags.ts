// The tags of MP3 and of AAC in ADTS: ID3v2 at the start, or else ID3v1 at the end.
import type { ByteSource } from '../../sound/io/byte-source.js';
import { latin1, NO_BYTES, upToZero } from '../../util/bytes.js';
import type { Container, Tags, TagSource } from '../media-info.js';
import { ID3_HEADER_BYTES, id3SizeOf } from '../tags/id3-size.js';
import { parseId3 } from '../tags/id3.js';

/** Some programs put a new tag before the old one. */
const MOST_TAGS = 8;
const ID3V1_BYTES = 128;
const ID3V1_FIELDS = ['TITLE', 'ARTIST', 'ALBUM'];
const ID3V1_FIELD_BYTES = 30;

export function readContainer(_: ByteSource, head: Uint8Array): Container {
  const id3Size = id3SizeOf(head);
  const hasId3v2 = id3Size > 0;
  return { tracks: [], id3Size, hasChaptersInTags: hasId3v2, readTags: hasId3v2 ? readId3v2 : readId3v1 };
}

async function readId3v2(file: ByteSource): Promise<Tags> {
  const tags: Uint8Array[] = [];
  let at = 0;
  let header = await file.readAt(at, ID3_HEADER_BYTES);
  while (id3SizeOf(header) && tags.length < MOST_TAGS) {
    tags.push(await file.readAt(at, id3SizeOf(header)));
    at += id3SizeOf(header);
    header = await file.readAt(at, ID3_HEADER_BYTES);
  }
  const id3 = parseId3(tags);
  // Some rippers put ID3 before a FLAC too.
  if (!latin1(header).startsWith('fLaC')) return id3;
  const flac = await (await import('../flac.js')).readFlacTags(file, at);
  return { ...flac, texts: [...id3.texts, ...flac.texts], pictures: [...id3.pictures, ...flac.pictures] };
}

async function readId3v1(file: TagSource): Promise<Tags> {
  const size = (await file.getSize()) ?? 0;
  const tag = size > ID3V1_BYTES ? await file.readAt(size - ID3V1_BYTES, ID3V1_BYTES) : NO_BYTES;
  const fields = latin1(tag).startsWith('TAG') ? ID3V1_FIELDS : [];
  const fieldAt = (start: number): Uint8Array => upToZero(tag.subarray(start, start + ID3V1_FIELD_BYTES));
  return { texts: fields.map((name, index) => [name, fieldAt(3 + index * ID3V1_FIELD_BYTES)]), pictures: [] };
}
