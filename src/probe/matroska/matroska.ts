import type { ByteSource } from '../../sound/io/byte-source.js';
import { utf8 } from '../../util/bytes.js';
import { once } from '../../util/once.js';
import { endsBefore } from '../cut-short.js';
import type { Chapter, Container, TextFormat, Track } from '../media-info.js';
import { ID, type Master } from './ebml.js';
import type { MatroskaText } from './matroska-text.js';
import { Segment } from './segment.js';
import { readTags } from './tags.js';

const KINDS: Partial<Record<number, Track['kind']>> = { 1: 'video', 2: 'audio', 17: 'text' };
const TEXT_FORMATS: Partial<Record<string, TextFormat>> = {
  'S_TEXT/UTF8': 'srt',
  'S_TEXT/ASCII': 'srt',
  'S_TEXT/ASS': 'ass',
  'S_TEXT/SSA': 'ass',
  S_ASS: 'ass',
  S_SSA: 'ass',
  'S_TEXT/WEBVTT': 'matroska-vtt',
  'D_WEBVTT/SUBTITLES': 'webm-vtt',
  'D_WEBVTT/CAPTIONS': 'webm-vtt',
  'S_HDMV/PGS': 'pgs',
  S_VOBSUB: 'vobsub',
};
/** The spec's default for a track with no Language element. */
const UNSTATED_LANGUAGE = 'eng';

export async function readContainer(file: ByteSource): Promise<Container> {
  const segment = await Segment.open(file);
  if (!segment) return {};
  const text = once(async () => new (await import('./matroska-text.js')).MatroskaText(segment));
  const entries = (await segment.search(ID.tracks))?.all(ID.trackEntry);
  return {
    container: 'matroska',
    tracks: entries?.length ? entries.flatMap((entry) => trackOf(entry, text) ?? []) : undefined,
    isStreamed: !segment.info?.find(ID.duration),
    isCutShort: endsBefore(file, segment.clustersEnd),
    readTags,
    async readChapters(): Promise<Chapter[]> {
      const chapters = await segment.read(ID.chapters);
      return chapters ? (await import('./chapters.js')).chaptersIn(chapters) : [];
    },
  };
}

function trackOf(entry: Master, text: () => Promise<MatroskaText>): Track | undefined {
  const kind = KINDS[entry.number(ID.trackType) ?? 0];
  if (!kind || entry.number(ID.flagEnabled) === 0) return undefined;
  const codec = utf8(entry.find(ID.codecId)?.bytes);
  const language = entry.find(ID.languageBcp47) ?? entry.find(ID.language);
  const format = TEXT_FORMATS[codec];
  return {
    kind,
    codec,
    name: utf8(entry.find(ID.name)?.bytes),
    language: language ? utf8(language.bytes) : UNSTATED_LANGUAGE,
    isDescribed: !!entry.number(ID.flagVisualImpaired),
    isEnabled: true,
    isDefault: entry.number(ID.flagDefault) !== 0,
    isForced: !!entry.number(ID.flagForced),
    text: format && {
      format,
      header: entry.find(ID.codecPrivate)?.bytes,
      read: async (from, to) => (await text()).read(entry, format, from, to),
      isIndexed: async () => (await text()).isIndexed(entry),
      listAttachments: async () => (await text()).listAttachments(),
    },
  };
}
