// The title, artist and album as people write them. Mediabunny gives only the first value of each, and takes old tags for Latin-1.
import type { MetadataTags } from 'mediabunny';
import type { ByteSource } from '../../sound/io/byte-source.js';
import { utf8 } from '../../util/bytes.js';
import { readMatroskaTags } from '../matroska/tags.js';
import type { MediaInfo } from '../media-info.js';
import { contentsOf, findBox, readBox } from '../mp4/boxes.js';
import { decoderFor, type TagText } from './code-page.js';
import { framesOfTag, textsOf } from './id3-frames.js';

/** What each format calls a field. `id3v1` is its place in that tag. */
const FIELDS = {
  title: { id3: ['TIT2', 'TT2'], id3v1: 0, vorbis: 'TITLE', riff: 'INAM', aiff: 'NAME' },
  artist: {
    id3: ['TPE1', 'TP1'],
    id3v1: 30,
    vorbis: 'ARTIST',
    riff: 'IART',
    aiff: 'AUTH',
    mp4: '©ART',
    matroska: 'ARTIST',
  },
  album: { id3: ['TALB', 'TAL'], id3v1: 60, vorbis: 'ALBUM', riff: 'IPRD' },
  albumArtist: { id3: ['TPE2', 'TP2'], vorbis: 'ALBUMARTIST', mp4: 'aART', matroska: 'ALBUM_ARTIST' },
};
const ID3V1_FIELD_BYTES = 30;
/** An MP4 `data` box begins with its type and its locale. */
const DATA_HEADER_BYTES = 8;

interface Field {
  readonly id3: readonly string[];
  readonly id3v1?: number;
  readonly vorbis: string;
  readonly riff?: string;
  readonly aiff?: string;
  readonly mp4?: string;
  readonly matroska?: string;
}

/** The values that a container lists for a field. */
type Listed = (field: Field) => TagText[];

/** The tags with all values of each field. `id3` begins with the ID3v2 tag, if there is one. */
export async function withNames(tags: MetadataTags, id3: Uint8Array, listed?: Listed): Promise<MetadataTags> {
  const frames = framesOfTag(id3);
  const fields = Object.entries<Field>(FIELDS).map(([name, field]) => {
    const sources = [textsOf(frames, ...field.id3), listed?.(field) ?? [], rawTexts(tags.raw ?? {}, field)];
    return { name, texts: sources.find(({ length }) => length) ?? [] };
  });
  const decode = await decoderFor(fields.flatMap(({ texts }) => texts));
  const names = fields.flatMap(({ name, texts }) => {
    const values = texts.flatMap((text) => decode(text).split('\0')).map((value) => value.trim());
    const joined = [...new Set(values)].filter(Boolean).join(', ');
    return joined ? [[name, joined] as const] : [];
  });
  return { ...tags, ...Object.fromEntries(names) };
}

function rawTexts(raw: NonNullable<MetadataTags['raw']>, { id3v1, vorbis, riff = '' }: Field): TagText[] {
  const { TAG: tag, [riff]: chunk, [vorbis]: comments } = raw;
  if (tag instanceof Uint8Array && id3v1 !== undefined) {
    const bytes = tag.subarray(id3v1, id3v1 + ID3V1_FIELD_BYTES);
    return [bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes];
  }
  // Mediabunny has made a character of each byte, unless they were UTF-8.
  if (typeof chunk === 'string' && !/[^\0-\xff]/.test(chunk)) return [Uint8Array.from(chunk, (c) => c.charCodeAt(0))];
  return [comments].flat().filter((comment) => typeof comment === 'string');
}

export async function listedNames(file: ByteSource, { container }: MediaInfo): Promise<Listed | undefined> {
  if (container === 'matroska') {
    const tags = await readMatroskaTags(file);
    return ({ matroska }) => tags.filter(({ name, isGlobal }) => isGlobal && name === matroska).map(({ text }) => text);
  }
  const meta = container && (await findBox(file, { start: 0, end: Infinity }, 'moov/udta/meta'));
  if (!meta) return undefined;
  // The boxes in `meta` follow its version and flags.
  const list = await readBox(file, { ...meta, start: meta.start + 4 }, 'ilst');
  return ({ mp4 = '' }) =>
    contentsOf(list, mp4)
      .flatMap((item) => contentsOf(item, 'data'))
      .map((data) => utf8(data.subarray(DATA_HEADER_BYTES)));
}
