// Chapters in ID3 (the Chapter Frame Addendum) and in Vorbis comments (the Chapter Extension), which Mediabunny leaves raw.
import type { MediaResource } from '../../io/media-resource.js';
import type { Chapter, MediaInfo } from '../media-info.js';
import { numberAt } from '../mp4/boxes.js';
import { decoderFor } from './code-page.js';
import { framesIn, textsOf } from './id3-frames.js';
import { readTags } from './read-tags.js';

/** A start and an end, each as a time and as a place in the file. */
const TIMES_BYTES = 16;
const TOP_LEVEL_FLAG = 2;

/** A `CHAP` or `CTOC` frame: its own id, and what follows that. */
interface Element {
  readonly id: string;
  readonly body: Uint8Array;
}

const idsIn = (bytes: Uint8Array): string[] => new TextDecoder('latin1').decode(bytes).split('\0');

const elementsIn = (frames: unknown): Element[] =>
  [frames]
    .flat()
    .filter((frame) => frame instanceof Uint8Array)
    .map((frame) => ({
      id: idsIn(frame.subarray(0, frame.indexOf(0)))[0]!,
      body: frame.subarray(frame.indexOf(0) + 1),
    }));

export async function readTagChapters(resource: MediaResource, info: MediaInfo): Promise<Chapter[]> {
  const { raw = {} } = await readTags(resource, info);
  const all = elementsIn(raw.CHAP);
  if (!all.length) return chaptersInComments(raw);
  const ids = listedIds(elementsIn(raw.CTOC));
  // Podcasts use chapters that no table lists to change the picture or the link.
  const listed = all.filter(({ id }) => ids.has(id));
  const chapters = (listed.length ? listed : all).map(({ body }) => ({
    start: numberAt(body, 0, 4) / 1000,
    end: numberAt(body, 4, 4) / 1000,
    title: textsOf(framesIn(body.subarray(TIMES_BYTES), info.head[3] === 4 ? 4 : 3), 'TIT2')[0] ?? '',
  }));
  const decode = await decoderFor(chapters.map(({ title }) => title));
  return chapters.map((chapter) => ({ ...chapter, title: decode(chapter.title).split('\0')[0]! }));
}

/** All that the top table of contents leads to, also through other tables. */
function listedIds(tables: readonly Element[]): Set<string> {
  const top = tables.filter(({ body }) => (body[0] ?? 0) & TOP_LEVEL_FLAG);
  const ids = new Set((top.length ? top : tables).map(({ id }) => id));
  const bodies = new Map(tables.map(({ id, body }) => [id, body]));
  for (const id of ids) {
    const body = bodies.get(id);
    if (!body) continue;
    // The count is one byte, which overflows, so all strings are taken. Those after the ids match no chapter.
    for (const child of idsIn(body.subarray(2))) ids.add(child);
  }
  return ids;
}

function chaptersInComments(comments: Readonly<Record<string, unknown>>): Chapter[] {
  return Object.entries(comments).flatMap(([name, time]) => {
    if (!/^CHAPTER\d+$/.test(name) || typeof time !== 'string') return [];
    const start = time.split(':').reduce((seconds, part) => seconds * 60 + Number(part.replace(',', '.')), 0);
    const title = comments[`${name}NAME`];
    return start >= 0 ? { start, title: typeof title === 'string' ? title : '' } : [];
  });
}
