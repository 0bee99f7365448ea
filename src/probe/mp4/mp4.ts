import type { MediaResource } from '../../io/media-resource.js';
import type { ByteSource } from '../../sound/io/byte-source.js';
import { latin1, utf8 } from '../../util/bytes.js';
import { once } from '../../util/once.js';
import type { Chapter, Container, TextFormat, TextReader, Track } from '../media-info.js';
import { afterDatesIn, boxesIn, findBox, numberAt, readBox, timeLengthIn, type Box } from './boxes.js';
import { readEditList } from './edit-list.js';
import { readTags } from './tags.js';

const KINDS: Partial<Record<string, Track['kind']>> = {
  vide: 'video',
  soun: 'audio',
  text: 'text',
  sbtl: 'text',
  subt: 'text',
};
const TEXT_FORMATS: Partial<Record<string, TextFormat>> = { tx3g: 'timed-text', text: 'timed-text', wvtt: 'mp4-vtt' };
/** Apple's characteristic in a `tagc` box, or the DASH role in a `kind` box, which is what ffmpeg writes. */
const DESCRIBED = /describes-video|2011\0description/;
const USER_DATA_BYTES = 1024;
const ENABLED_FLAG = 1;
/** Lower values are Macintosh language codes, not packed ISO 639-2. */
const LEAST_ISO_LANGUAGE = 0x400;
/** Many cameras write this code, so it is handled without loading the table. */
const MACINTOSH_ENGLISH = 0;

interface Mp4Track extends Track {
  readonly id: number;
  /** The tracks that hold its chapters. */
  readonly chapterIds: readonly number[];
}

export async function readContainer(file: ByteSource & { readonly resource?: MediaResource }): Promise<Container> {
  const movie = await findBox(file, { start: 0, end: Infinity }, 'moov');
  if (!movie) return {};
  if (file.resource?.isDemuxed) await file.resource.loadIndex(movie);
  const all: Mp4Track[] = [];
  for await (const box of boxesIn(file, movie, 'trak')) {
    const track = await readTrack(file, movie, box);
    if (track) all.push(track);
  }
  const isForChapters = ({ id }: Mp4Track): boolean => all.some(({ chapterIds }) => chapterIds.includes(id));
  const titles = all.find((track) => isForChapters(track) && track.text)?.text;
  return {
    container: 'mp4',
    index: movie,
    tracks: all.filter((track) => !isForChapters(track)),
    isFragmented: !!(await findBox(file, movie, 'mvex')),
    readTags: (source) => readTags(source, movie),
    async readChapters(): Promise<Chapter[]> {
      const neroList = await readBox(file, movie, 'udta/chpl');
      return titles || neroList.length ? (await import('./text.js')).readChapters(neroList, titles) : [];
    },
  };
}

async function readTrack(file: ByteSource, movie: Box, box: Box): Promise<Mp4Track | undefined> {
  const read = (path: string, most?: number): Promise<Uint8Array> => readBox(file, box, path, most);
  const header = await read('tkhd');
  const media = await read('mdia/mdhd');
  const kind = KINDS[latin1((await read('mdia/hdlr')).subarray(8, 12))];
  if (!kind) return undefined;
  const language = utf8((await read('mdia/elng')).subarray(4)) || (await languageIn(media));
  const codec = latin1((await read('mdia/minf/stbl/stsd', 16)).subarray(12));
  const references = await read('tref/chap');
  const format = kind === 'text' ? TEXT_FORMATS[codec] : undefined;
  const isEnabled = !!(numberAt(header, 3, 1) & ENABLED_FLAG);
  return {
    kind,
    codec,
    language,
    isEnabled,
    name: utf8(await read('udta/name')),
    isDescribed: DESCRIBED.test(latin1(await read('udta', USER_DATA_BYTES))),
    // Muxers enable the first track of subtitles whether or not it is meant to show.
    isDefault: isEnabled && kind !== 'text',
    id: numberAt(header, afterDatesIn(header), 4),
    chapterIds: Array.from({ length: references.length / 4 }, (_, index) => numberAt(references, 4 * index, 4)),
    editList: await readEditList(file, movie, box, kind === 'video'),
    text: format && textReader(file, movie, box, format),
  };
}

/** The language in `mdhd`: three 5-bit letters after the time scale and the duration. */
async function languageIn(media: Uint8Array): Promise<string> {
  const code = numberAt(media, afterDatesIn(media) + 4 + timeLengthIn(media), 2);
  if (code === MACINTOSH_ENGLISH) return 'en';
  if (code < LEAST_ISO_LANGUAGE) return (await import('./macintosh-languages.js')).macintoshLanguage(code);
  return String.fromCharCode(...[10, 5, 0].map((shift) => 0x60 + ((code >> shift) & 31)));
}

function textReader(file: ByteSource, movie: Box, track: Box, format: TextFormat): TextReader {
  const reader = once(async () => (await import('./text.js')).sampleReader(file, movie, track));
  return { format, read: async (from, to) => (await reader())(from, to) };
}
