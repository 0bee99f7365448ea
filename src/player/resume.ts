import type { Source } from '../io/source.js';

/** The number is the version of the format: a JSON array of `Entry`, the newest last. */
const STORAGE_KEY = 'media-ctrl:resume:1';
const MOST_ENTRIES = 200;

export interface Resuming {
  readonly resume: boolean | string;
  /** In a playlist, each item has a position of its own. */
  readonly _playlist?: object;
}

type Entry = readonly [key: string, ms: number];

const isEntry = (value: unknown): value is Entry =>
  Array.isArray(value) && typeof value[0] === 'string' && typeof value[1] === 'number';

function readEntries(): Entry[] {
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '[]');
    return Array.isArray(stored) ? stored.filter(isEntry) : [];
  } catch {
    // Storage is blocked, or holds no JSON.
    return [];
  }
}

/** What the media goes by, if anything. A query may hold a signature, and is left out. */
export function resumeKeyOf(
  { resume, _playlist }: Resuming,
  { address, blob }: Source,
  duration: number,
): string | undefined {
  if (!resume || !isFinite(duration) || !duration) return undefined;
  if (resume !== true && !_playlist) return resume;
  const url = address.startsWith('http') ? new URL(address) : undefined;
  const name = url ? url.origin + url.pathname : (blob as File | undefined)?.name;
  return name && `${resume === true ? Math.round(duration) : resume} ${name}`;
}

/** In seconds. */
export function storedTime(key: string): number | undefined {
  const [, ms] = readEntries().find(([other]) => other === key) ?? [];
  return ms !== undefined && ms > 0 ? ms / 1000 : undefined;
}

/** With no time, the entry is forgotten. The others are read anew, as other players and tabs share them. */
export function storeTime(key: string, time?: number): void {
  const entries = readEntries().filter(([other]) => other !== key);
  if (time) entries.push([key, Math.round(time * 1000)]);
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(entries.slice(-MOST_ENTRIES)));
  } catch {
    // Storage is blocked or full.
  }
}
