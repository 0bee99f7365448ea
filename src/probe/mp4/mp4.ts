import type { ByteSource } from '../../sound/io/byte-source.js';
import { latin1, utf8 } from '../../util/bytes.js';
import { once } from '../../util/once.js';
import type { Chapter, Container, TextFormat, TextReader, Track } from '../media-info.js';
import { afterDatesIn, boxesIn, findBox, numberAt, readBox, timeLengthIn, type Box } from './boxes.js';
import { readEditList, readSampleTable } from './sample-table.js';
import { splitTimedText } from './timed-text.js';
import { macintoshLanguage } from './macintosh-languages.js';

const KINDS: Partial<Record<string, Track['kind']>> = {
  vide: 'video',
  soun: 'audio',
  text: 'text',
  sbtl: 'text',
  subt: 'text',
};
const TEXT_FORMATS: Partial<Record<string, TextFormat>> = { tx3g: 'timed-text', text: 'timed-text', wvtt: 'mp4-vtt' };
const ENABLED_FLAG = 1;
/** Lower numbers are QuickTime's own codes. */
const LEAST_ISO_LANGUAGE = 0x400;
/** The sample that stands for the time between two subtitles has only a length of 0. */
const EMPTY_SAMPLE_BYTES = 2;
const READS_AT_ONCE = 6;
const LARGEST_SAMPLE_BYTES = 2 ** 20;
/** Nero's list has one byte for its length, and ffmpeg leaves out the rest. */
const MOST_NERO_CHAPTERS = 255;
const NERO_TICKS_PER_SECOND = 1e7;

interface Mp4Track extends Track {
  readonly id: number;
  /** The tracks that hold its chapters. */
  readonly chapterIds: readonly number[];
}

/** `beforeIndex` is awaited when it is known where the tables lie. */
export async function readMp4(file: ByteSource, beforeIndex?: (index: Box) => unknown): Promise<Container> {
  const movie = await findBox(file, { start: 0, end: Infinity }, 'moov');
  if (!movie) return {};
  await beforeIndex?.(movie);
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
    async readChapters(): Promise<Chapter[]> {
      // Nero's list is one read, where a track of titles is one for each chapter.
      const listed = parseNeroChapters(await readBox(file, movie, 'udta/chpl'));
      if (!titles || (listed.length && listed.length !== MOST_NERO_CHAPTERS)) return listed;
      const samples = await titles.read(0, Infinity);
      if (samples.length < listed.length) return listed;
      return samples.map(({ start, end, bytes }) => ({ start, end, title: splitTimedText(bytes).text }));
    },
  };
}

async function readTrack(file: ByteSource, movie: Box, box: Box): Promise<Mp4Track | undefined> {
  const read = (path: string, most?: number): Promise<Uint8Array> => readBox(file, box, path, most);
  const header = await read('tkhd');
  const media = await read('mdia/mdhd');
  const kind = KINDS[latin1((await read('mdia/hdlr')).subarray(8, 12))];
  if (!kind) return undefined;
  const language = utf8((await read('mdia/elng')).subarray(4)) || languageIn(media);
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
    // Muxers enable the first track of subtitles whether or not it is meant to show.
    isDefault: isEnabled && kind !== 'text',
    id: numberAt(header, afterDatesIn(header), 4),
    chapterIds: Array.from({ length: references.length / 4 }, (_, index) => numberAt(references, 4 * index, 4)),
    editList: await readEditList(file, movie, box, kind === 'video'),
    text: format && textReader(file, movie, box, format),
  };
}

/** Three letters of five bits each follow the time scale and the duration. */
function languageIn(media: Uint8Array): string {
  const code = numberAt(media, afterDatesIn(media) + 4 + timeLengthIn(media), 2);
  if (code < LEAST_ISO_LANGUAGE) return macintoshLanguage(code);
  return String.fromCharCode(...[10, 5, 0].map((shift) => 0x60 + ((code >> shift) & 31)));
}

function textReader(file: ByteSource, movie: Box, track: Box, format: TextFormat): TextReader {
  const table = once(() => readSampleTable(file, movie, track));
  return {
    format,
    async read(from, to): ReturnType<TextReader['read']> {
      const hasText = (size: number): boolean => size > EMPTY_SAMPLE_BYTES && size < LARGEST_SAMPLE_BYTES;
      const due = (await table()).filter(({ start, end, size }) => hasText(size) && start < to && end > from);
      const samples = [];
      for (let at = 0; at < due.length; at += READS_AT_ONCE) {
        const reads = due
          .slice(at, at + READS_AT_ONCE)
          .map(async ({ start, end, position, size }) => ({ start, end, bytes: await file.readAt(position, size) }));
        samples.push(...(await Promise.all(reads)));
      }
      return samples;
    },
  };
}

function parseNeroChapters(list: Uint8Array): Chapter[] {
  const chapters: Chapter[] = [];
  const countAt = list[0] ? 8 : 4;
  for (let at = countAt + 1; chapters.length < numberAt(list, countAt, 1) && at < list.length;) {
    const titleEnd = at + 9 + numberAt(list, at + 8, 1);
    chapters.push({
      start: numberAt(list, at, 8) / NERO_TICKS_PER_SECOND,
      title: utf8(list.subarray(at + 9, titleEnd)),
    });
    at = titleEnd;
  }
  return chapters;
}
