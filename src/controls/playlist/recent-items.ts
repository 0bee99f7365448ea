import { localFileName } from '../../util/file-name.js';
import { hash } from '../../util/hash.js';
import { readStored, writeStored } from '../../util/storage.js';

type Item = HTMLAnchorElement;

/** The number is the version of the format: a JSON array with the keys of each item, the newest last. */
const STORAGE_KEY = 'media-ctrl:playlist:1';
const MAX_ENTRIES = 200;

/** Hashes, as a URL may hold a secret. The second still matches when a signature in the query has been renewed. */
function keysOf(item: Item): string[] {
  const name = localFileName(item.href, item);
  return (name ? [name] : [item.href, `${item.origin}${item.pathname} ${item.text.trim()}`]).map(hash);
}

function readEntries(): unknown[][] {
  const stored = readStored(STORAGE_KEY);
  return Array.isArray(stored) ? stored.filter(Array.isArray) : [];
}

/** The one of `items` that was stored last. Entries name no list, so a list may gain, lose and reorder items. */
export function findMostRecent(items: readonly Item[]): Item | undefined {
  const byKey = new Map<unknown, Item>(items.flatMap((item) => keysOf(item).map((key) => [key, item] as const)));
  for (const key of readEntries().reverse().flat()) if (byKey.has(key)) return byKey.get(key);
  return undefined;
}

export function storeMostRecent(item: Item): void {
  const keys = keysOf(item);
  const others = readEntries().filter(([key]) => key !== keys[0]);
  writeStored(STORAGE_KEY, [...others, keys].slice(-MAX_ENTRIES));
}
