// What media is known by. The keys are hashes, as any part of a URL may be a secret.
import { hash } from '../../util/hash.js';

/** A path segment of a short word and number, such as `lesson-3`. Any other may be an expiring token. */
const PLAIN_FOLDER = /^[A-Z]?[a-z]{0,11}[-_]?\d{0,4}$/;

export interface Media {
  /** The value of `resume`, if it has one. */
  readonly key?: string;
  readonly url: string;
  /** The URLs of its other qualities. */
  readonly aliases?: readonly string[];
  readonly fileName?: string;
  /** In seconds. */
  readonly duration: number;
  /** The URLs of the player's playlist, if it has one. */
  readonly playlist?: readonly string[];
}

export interface Keys {
  /** For `localStorage`: an entry with any of these keys is the same media. The most exact comes first. */
  readonly all: readonly string[];
  /** The key of an entry migrated from format 1. */
  readonly migrated: string;
  /** The one key for a page's own store. */
  readonly single: string;
}

export const migratedKey = (keyOfFormat1: string): string => hash(`1 ${keyOfFormat1}`);

/** Three forms of a URL: whole, without its query, and also with token-like path segments masked. */
function formsOf(address: string): [whole: string, path: string, plainPath: string] {
  const { origin, pathname, search } = new URL(address);
  const plain = pathname
    .split('/')
    .map((name, index, all) => (index === all.length - 1 || PLAIN_FOLDER.test(name) ? name : '*'));
  return [origin + pathname + search, origin + pathname, origin + plain.join('/')];
}

/** Undefined for media with no URL, file name or key, and for live media and stills. */
export function keysOf({ key, url, aliases = [], fileName, duration, playlist }: Media): Keys | undefined {
  if (!duration || !isFinite(duration)) return undefined;
  if (key && !playlist) return { all: [hash(key)], migrated: migratedKey(key), single: key };
  const prefix = key ?? Math.round(duration);
  const named = (all: string[], single: string, name: string): Keys => ({
    all: all.map(hash),
    migrated: migratedKey(`${prefix} ${name}`),
    single: key ? `${key} ${hash(single)}` : hash(single),
  });
  if (!url.startsWith('http'))
    return fileName ? named([`${prefix} ${fileName}`], `${prefix} ${fileName}`, fileName) : undefined;

  const [whole, path, plainPath] = formsOf(url);
  // Skip a form that another playlist item shares, as it would not tell the two apart.
  const others = (playlist ?? []).map(formsOf).filter(([other]) => other !== whole);
  const isOwn = (form: string, index: number): boolean => others.every((other) => other[index] !== form);
  // This key omits the duration, which an inserted advert changes.
  const keyOfUrl = (address: string): string => `${key ?? ''} url ${formsOf(address)[0]}`;
  const all = [keyOfUrl(url)];
  if (isOwn(path, 1)) all.push(`${prefix} ${path}`);
  if (isOwn(plainPath, 2) && plainPath !== path) all.push(`${key ?? ''} ${duration.toFixed(1)} ${plainPath}`);
  const single = whole === plainPath ? all[0]! : all.at(-1)!;
  return named([...new Set([...all, ...aliases.map(keyOfUrl)])], single, path);
}
