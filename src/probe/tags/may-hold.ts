// A cheap look at a file's tags, which spares most files the code that reads them.
import type { MediaResource } from '../../io/media-resource.js';
import type { ByteSource } from '../../sound/io/byte-source.js';
import type { MediaInfo } from '../media-info.js';
import { findBox, numberAt, readBox } from '../mp4/boxes.js';
import { id3SizeOf } from './id3-size.js';

/** The probe's first request has brought this much. */
const LOOKED_AT_BYTES = 64 * 1024;
const ID3V1_BYTES = 128;
const FLAC_COMMENT_BLOCK = 4;
const FLAC_LAST_BLOCK = 0x80;
const CHAPTERS = /CHAP/i;
const ID3_NAMES = /TIT2|TPE[12]|TALB|PIC|TT2|TP[12]|TAL/;
const MP4_NAMES = /\xa9(nam|ART|alb)|aART|covr|titl|artist|album|perf|albm/;
/** The beginning of a page that has sound: its granule position is neither 0 nor -1. */
const OGG_SOUND_PAGE = /OggS\0.(?!\0{8}|\xff{8})/s;

const textOf = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

async function id3Mentions(file: ByteSource, { head }: MediaInfo, names: RegExp): Promise<boolean> {
  const size = id3SizeOf(head);
  return size > LOOKED_AT_BYTES || names.test(textOf(await file.readAt(0, size)));
}

async function flacComments(file: ByteSource): Promise<string> {
  for (let at = 4; at < file.size;) {
    const header = await file.readAt(at, 4);
    const [kind = FLAC_LAST_BLOCK] = header;
    const length = numberAt(header, 1, 3);
    if ((kind & ~FLAC_LAST_BLOCK) === FLAC_COMMENT_BLOCK)
      return textOf(await file.readAt(at + 4, Math.min(length, 16 * LOOKED_AT_BYTES)));
    if (kind & FLAC_LAST_BLOCK) break;
    at += 4 + length;
  }
  return '';
}

/** Whether there may be chapters in ID3 or in Vorbis comments. */
export async function mayHoldChapters(resource: MediaResource, info: MediaInfo): Promise<boolean> {
  const file = resource.reader(resource.signal);
  if (info.isOpenEnded) return false;
  if (info.type?.type === 'audio/flac') return CHAPTERS.test(await flacComments(file));
  if (info.type?.type !== 'application/ogg') return id3Mentions(file, info, CHAPTERS);
  const text = textOf(await file.readAt(0, LOOKED_AT_BYTES));
  const end = text.search(OGG_SOUND_PAGE);
  return end < 0 || CHAPTERS.test(text.slice(0, end));
}

/** Whether there may be a title, an artist, an album or a cover. */
export async function mayHoldTags(resource: MediaResource, info: MediaInfo): Promise<boolean> {
  const file = resource.reader(resource.signal);
  const type = info.type?.type ?? '';
  if (info.container === 'mp4') {
    const movie = await findBox(file, { start: 0, end: Infinity }, 'moov');
    for (const name of movie ? ['udta', 'meta'] : []) {
      const content = await readBox(file, movie!, name, LOOKED_AT_BYTES);
      if (content.length === LOOKED_AT_BYTES || MP4_NAMES.test(textOf(content))) return true;
    }
    return false;
  }
  if (type !== 'audio/mpeg' && type !== 'audio/aac')
    return !!info.container || ['audio/flac', 'application/ogg', 'audio/wav', 'audio/aiff'].includes(type);
  if (id3SizeOf(info.head)) return id3Mentions(file, info, ID3_NAMES);
  const hasEnd = file.size > ID3V1_BYTES && (await resource.hasRandomAccess(resource.signal));
  return hasEnd && textOf(await file.readAt(file.size - ID3V1_BYTES, 3)) === 'TAG';
}
