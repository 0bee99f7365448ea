// Vorbis comments and pictures (RFC 9639, 8.6 and 8.8), and the chapters of Xiph's Chapter Extension.
import { toUnsigned, utf8, viewOf } from '../../util/bytes.js';
import type { Chapter, Picture, Tags } from '../media-info.js';

const PICTURE = 'METADATA_BLOCK_PICTURE';
const FRONT_COVER = 3;
/** A picture's width, height, depth and number of colours. */
const DIMENSIONS_BYTES = 16;

export function parseComments(bytes: Uint8Array): Tags {
  const lengthAt = (at: number): number => (at + 4 <= bytes.length ? viewOf(bytes).getUint32(at, true) : 0);
  const texts: [name: string, text: string][] = [];
  // The vendor's name and the number of comments come first.
  let at = lengthAt(0) + 8;
  for (let left = lengthAt(at - 4); left > 0 && at < bytes.length; left--, at += 4 + lengthAt(at)) {
    const comment = utf8(bytes.subarray(at + 4, at + 4 + lengthAt(at)));
    const equals = comment.indexOf('=');
    if (equals > 0) texts.push([comment.slice(0, equals).toUpperCase(), comment.slice(equals + 1)]);
  }
  return {
    texts,
    pictures: texts.flatMap(([name, text]) => (name === PICTURE ? pictureInBase64(text) : [])),
    readChapters: () => Promise.resolve(chaptersIn(new Map(texts))),
  };
}

/** `start` is the beginning of a picture block, and `read` gives all of that. */
export function pictureOf(start: Uint8Array, read: () => Uint8Array | Promise<Uint8Array>): Picture {
  return {
    isFront: toUnsigned(start.subarray(0, 4)) === FRONT_COVER,
    async read(): Promise<Uint8Array> {
      const block = await read();
      const after = (at: number): number => at + 4 + toUnsigned(block.subarray(at, at + 4));
      // The MIME type and a description come first, each after its length.
      const lengthAt = after(after(4)) + DIMENSIONS_BYTES;
      return block.subarray(lengthAt + 4, after(lengthAt));
    },
  };
}

function pictureInBase64(text: string): Picture[] {
  try {
    const block = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    return [pictureOf(block, () => block)];
  } catch {
    // Skip a damaged picture and keep the other tags.
    return [];
  }
}

function chaptersIn(comments: ReadonlyMap<string, string>): Chapter[] {
  return [...comments].flatMap(([name, time]) => {
    if (!/^CHAPTER\d+$/.test(name)) return [];
    const start = time.split(':').reduce((seconds, part) => seconds * 60 + Number(part.replace(',', '.')), 0);
    return start >= 0 ? { start, title: comments.get(`${name}NAME`) ?? '' } : [];
  });
}
