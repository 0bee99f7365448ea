import type { Tags, TagText } from '../media-info.js';

/** What ID3, Vorbis comments, Matroska, MP4, WAV and AIFF call each field. The first name that a file has wins. */
const NAMES = {
  title: ['TIT2', 'TT2', 'TITLE', '©NAM', 'TITL', 'INAM', 'NAME'],
  artist: ['TPE1', 'TP1', 'ARTIST', '©ART', 'IART', 'AUTH'],
  album: ['TALB', 'TAL', 'ALBUM', '©ALB', 'ALBM', 'IPRD'],
  albumArtist: ['TPE2', 'TP2', 'ALBUMARTIST', 'ALBUM_ARTIST', 'AART', 'ALBR'],
};

type Fields = Partial<Record<keyof typeof NAMES, string>>;

/** Most tags state their encoding or are ASCII. */
const needsCodePage = (text: TagText): boolean => typeof text !== 'string' && text.some((byte) => byte > 0x7f);
const decodeAscii = (text: TagText): string => (typeof text === 'string' ? text : new TextDecoder().decode(text));

/** Each field with all its values, joined by commas. */
export async function fieldsOf({ texts }: Tags): Promise<Fields> {
  const named = (wanted: string): TagText[] =>
    texts.filter(([name, text]) => name.toUpperCase() === wanted && text.length).map(([, text]) => text);
  const fields = Object.entries(NAMES).map(([field, names]) => ({
    field,
    values: names.map(named).find(({ length }) => length) ?? [],
  }));
  const wanted = fields.flatMap(({ values }) => values);
  const decode = wanted.some(needsCodePage) ? await (await import('./code-page.js')).decoderFor(wanted) : decodeAscii;
  return Object.fromEntries(
    fields.flatMap(({ field, values }) => {
      const all = values.flatMap((text) => decode(text).split('\0')).map((value) => value.trim());
      const joined = [...new Set(all)].filter(Boolean).join(', ');
      return joined ? [[field, joined]] : [];
    }),
  );
}
