import type { Source } from './source.js';

/** The MIME types and file extensions of a kind of file, in lower case. */
export interface Hints {
  /** MIME types without parameters. `image/*` stands for every type of image. */
  readonly types: readonly string[];
  /** Without the dot. */
  readonly extensions?: readonly string[];
}

export const HLS_TYPES = [
  'application/vnd.apple.mpegurl',
  'application/vnd.apple.mpegurl.audio',
  'application/mpegurl',
  'application/x-mpegurl',
  'audio/mpegurl',
  'audio/x-mpegurl',
  'video/mpegurl',
  'video/x-mpegurl',
];
export const DASH_TYPES = ['application/dash+xml', 'video/vnd.mpeg.dash.mpd'];

/** Whether the source's type or extension is among the hints. */
export function matchesHints(source: Source, { types, extensions }: Hints): boolean {
  const [typeWithoutParameters = ''] = source.type.split(';');
  const type = typeWithoutParameters.trim();
  const [family] = type.split('/');
  return types.includes(type) || types.includes(`${family}/*`) || !!extensions?.includes(source.extension);
}

/** The entries of a type's `codecs` parameter. */
export function codecsIn(type: string): string[] {
  const list = /codecs\s*=([^;]*)/i.exec(type)?.[1];
  return list?.match(/[^\s",]+/g) ?? [];
}
