// The ID3v2 Chapter Frame Addendum.
import { toUnsigned } from '../../util/bytes.js';
import type { Chapter } from '../media-info.js';
import { decoderFor } from './code-page.js';
import { framesIn, textOf, type Id3Frame } from './id3-frames.js';

/** A `CHAP` frame's start and end times and byte offsets, 4 bytes each. */
const TIMES_BYTES = 16;
const TOP_LEVEL_FLAG = 2;

/** A `CHAP` or `CTOC` frame: its own id, and what follows that. */
interface Element {
  readonly id: string;
  readonly body: Uint8Array;
  readonly version: number;
}

const idsIn = (bytes: Uint8Array): string[] => new TextDecoder('latin1').decode(bytes).split('\0');

const elementsIn = (frames: readonly Id3Frame[], kind: string): Element[] =>
  frames
    .filter(({ id }) => id === kind)
    .map(({ content, version }) => ({
      id: idsIn(content.subarray(0, content.indexOf(0)))[0]!,
      body: content.subarray(content.indexOf(0) + 1),
      version,
    }));

export async function chaptersIn(frames: readonly Id3Frame[]): Promise<Chapter[]> {
  const all = elementsIn(frames, 'CHAP');
  const ids = listedIds(elementsIn(frames, 'CTOC'));
  // Podcasts use chapters that no `CTOC` lists only to change the artwork or the link.
  const listed = all.filter(({ id }) => ids.has(id));
  const chapters = (listed.length ? listed : all).map(({ body, version }) => {
    const title = framesIn(body.subarray(TIMES_BYTES), version).find(({ id }) => id === 'TIT2');
    const [start = 0, end] = [0, 4].map((at) => toUnsigned(body.subarray(at, at + 4)) / 1000);
    return { start, end, title: title ? textOf(title.content) : '' };
  });
  const decode = await decoderFor(chapters.map(({ title }) => title));
  return chapters.map((chapter) => ({ ...chapter, title: decode(chapter.title).split('\0')[0]! }));
}

/** The IDs that are reachable from the top-level `CTOC`, also through nested ones. */
function listedIds(tables: readonly Element[]): Set<string> {
  const top = tables.filter(({ body }) => (body[0] ?? 0) & TOP_LEVEL_FLAG);
  const ids = new Set((top.length ? top : tables).map(({ id }) => id));
  const bodies = new Map(tables.map(({ id, body }) => [id, body]));
  for (const id of ids) {
    const body = bodies.get(id);
    if (!body) continue;
    // The one-byte entry count can overflow, so take every string. Those after the IDs match no chapter.
    for (const child of idsIn(body.subarray(2))) ids.add(child);
  }
  return ids;
}
