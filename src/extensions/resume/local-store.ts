import type { ResumeProgress } from '../../core.js';
import { readStored, writeStored } from '../../util/storage.js';
import { migratedKey, type Keys } from './keys.js';

/** The number is the version of the format: a JSON array of `Entry`, the newest last. */
const STORAGE_KEY = 'media-ctrl:resume:2';
/** A JSON array of `[key, ms]`, whose keys hold URLs. */
const FORMAT_1_KEY = 'media-ctrl:resume:1';
const MOST_ENTRIES = 200;

interface Entry extends ResumeProgress {
  readonly keys: readonly string[];
}

const listAt = (key: string): unknown[] => [readStored(key)].filter(Array.isArray).flat() as unknown[];

const isEntry = (value: unknown): value is Entry => Array.isArray((value as Partial<Entry> | null)?.keys);

const isOfFormat1 = (value: unknown): value is [key: string, ms: number] =>
  Array.isArray(value) && typeof value[0] === 'string' && typeof value[1] === 'number';

/** Read each time, as other players and tabs share the entries. */
function readEntries(): Entry[] {
  const entries = listAt(STORAGE_KEY).filter(isEntry);
  const old = listAt(FORMAT_1_KEY).filter(isOfFormat1);
  if (!old.length) return entries;
  // Format 1 had no ranges: everything before its position counted as played.
  for (const [key, position] of old) entries.push({ keys: [migratedKey(key)], position, played: [[0, position]] });
  if (writeStored(STORAGE_KEY, entries)) localStorage.removeItem(FORMAT_1_KEY);
  return entries;
}

function find(entries: readonly Entry[], { all, migrated }: Keys): Entry | undefined {
  return [...all, migrated].map((key) => entries.findLast(({ keys }) => keys.includes(key))).find(Boolean);
}

export function getLocal(keys: Keys): unknown {
  return find(readEntries(), keys);
}

export function setLocal(keys: Keys, progress: ResumeProgress): void {
  const entries = readEntries();
  const old = find(entries, keys);
  const others = entries.filter((entry) => entry !== old);
  writeStored(STORAGE_KEY, [...others, { keys: keys.all, ...progress }].slice(-MOST_ENTRIES));
}
