// The tags of MP4 and QuickTime: iTunes' list of items, QuickTime's keys, and its older texts in `udta`.
import type { ByteSource } from '../../sound/io/byte-source.js';
import { latin1, toUnsigned, utf8 } from '../../util/bytes.js';
import type { Picture, Tags } from '../media-info.js';
import { boxesIn, contentsOf, findBox, numberAt, readBox, readContent, type Box } from './boxes.js';

/** A `data` box begins with its type and its locale. */
const DATA_HEADER_BYTES = 8;
const TEXT_ENCODINGS: Partial<Record<number, string>> = { 1: 'utf-8', 2: 'utf-16be' };
const KEY_PREFIX = 'com.apple.quicktime.';

export async function readTags(file: ByteSource, movie: Box): Promise<Tags> {
  const texts: [name: string, text: string][] = [];
  const pictures: Picture[] = [];
  for (const path of ['udta/meta', 'meta']) {
    const meta = await findBox(file, movie, path);
    for await (const item of meta ? itemsIn(file, meta) : []) {
      const values = async (): Promise<Uint8Array[]> => contentsOf(await readContent(file, item), 'data');
      if (item.name === 'covr' || item.name === 'artwork') {
        pictures.push({ isFront: true, read: async () => (await values())[0]?.subarray(DATA_HEADER_BYTES) });
        continue;
      }
      for (const value of await values()) {
        const encoding = TEXT_ENCODINGS[numberAt(value, 0, 4)];
        if (encoding) texts.push([item.name, new TextDecoder(encoding).decode(value.subarray(DATA_HEADER_BYTES))]);
      }
    }
  }
  const userData = await findBox(file, movie, 'udta');
  for await (const box of userData ? boxesIn(file, userData) : []) {
    if (!box.name.startsWith('©') && box.name !== 'albr') continue;
    // The text follows its length and its language.
    const bytes = await readContent(file, box);
    texts.push([box.name, utf8(bytes.subarray(4, 4 + numberAt(bytes, 0, 2)))]);
  }
  return { texts, pictures };
}

/** The items of `ilst`. In QuickTime, an item's box type is a 1-based index into `keys`, which has the name. */
async function* itemsIn(file: ByteSource, box: Box): AsyncGenerator<Box, void> {
  // In MP4 `meta` is a full box, which begins with four zero bytes. In QuickTime it is not.
  const meta = { ...box, start: box.start + (toUnsigned(await file.readAt(box.start, 4)) ? 0 : 4) };
  const keys = contentsOf((await readBox(file, meta, 'keys')).subarray(8)).map(utf8);
  const names = new Map(keys.map((key, index) => [latin1(Uint8Array.of(0, 0, (index + 1) >> 8, index + 1)), key]));
  const list = await findBox(file, meta, 'ilst');
  for await (const item of list ? boxesIn(file, list) : [])
    yield { ...item, name: names.get(item.name)?.replace(KEY_PREFIX, '') ?? item.name };
}
