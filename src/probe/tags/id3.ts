import type { Picture, Tags } from '../media-info.js';
import { framesOfTag, textOf, type Id3Frame } from './id3-frames.js';

const FRONT_COVER = 3;

export function parseId3(tags: readonly Uint8Array[]): Tags {
  const frames = tags.flatMap(framesOfTag);
  return {
    texts: frames.filter(({ id }) => id.startsWith('T')).map(({ id, content }) => [id, textOf(content)]),
    pictures: frames.filter(({ id }) => id === 'APIC' || id === 'PIC').map(pictureOf),
    readChapters: async () =>
      frames.some(({ id }) => id === 'CHAP') ? (await import('./id3-chapters.js')).chaptersIn(frames) : [],
  };
}

/** The image follows the text encoding, the MIME type, the picture type and a description. */
function pictureOf({ id, content }: Id3Frame): Picture {
  const kindAt = id === 'PIC' ? 4 : content.indexOf(0, 1) + 1;
  const width = content[0] === 1 || content[0] === 2 ? 2 : 1;
  let at = kindAt + 1;
  while (content[at] || content[at + width - 1]) at += width;
  return { isFront: content[kindAt] === FRONT_COVER, read: () => content.subarray(at + width) };
}
