import type { ByteSource } from '../../sound/io/byte-source.js';
import { utf8 } from '../../util/bytes.js';
import type { Picture, Tags } from '../media-info.js';
import { childrenOf, ID, readContent, type Element } from './ebml.js';
import { Segment } from './segment.js';

/** The IDs of TagTrackUID, TagEditionUID, TagChapterUID and TagAttachmentUID. */
const TARGET_UIDS = [0x63c5, 0x63c9, 0x63c4, 0x63c6];
/** Values of `TargetTypeValue`. A film has the level of an album. */
const LEVELS = { song: 30, album: 50 };

interface SimpleTag {
  /** In capitals. */
  readonly name: string;
  readonly text: string;
  /** Absent if the tag targets one track, edition, chapter or attachment. */
  readonly level?: number;
}

export async function readSimpleTags(segment?: Segment): Promise<SimpleTag[]> {
  return ((await segment?.read(ID.tags))?.all(ID.tag) ?? []).flatMap((tag) => {
    const targets = tag.find(ID.targets);
    const isGlobal = !TARGET_UIDS.some((id) => targets?.number(id));
    return tag.all(ID.simpleTag).map((simple) => ({
      name: utf8(simple.find(ID.tagName)?.bytes).toUpperCase(),
      text: utf8(simple.find(ID.tagString)?.bytes),
      level: isGlobal ? targets?.number(ID.targetTypeValue) || LEVELS.album : undefined,
    }));
  });
}

export async function readTags(file: ByteSource): Promise<Tags> {
  const segment = await Segment.open(file);
  const all = await readSimpleTags(segment);
  const textsAt = (wanted: number): [name: string, text: string][] =>
    all.filter(({ level }) => level === wanted).map(({ name, text }) => [name, text]);
  const song = textsAt(LEVELS.song);
  const title = utf8(segment?.info?.find(ID.title)?.bytes);
  // If the song level has its own TITLE or ARTIST, that of the album level means the album or album artist.
  const ofAlbum: Partial<Record<string, string>> = { TITLE: 'ALBUM', ARTIST: 'ALBUM_ARTIST' };
  const album = textsAt(LEVELS.album).map(([name, text]): [string, string] => [
    song.some(([other]) => other === name) ? (ofAlbum[name] ?? name) : name,
    text,
  ]);
  const texts = [...song, ...album].filter(([name]) => !title || name !== 'TITLE');
  return {
    texts: [['TITLE', title], ...texts],
    pictures: await listPictures(file, await segment?.find(ID.attachments)),
  };
}

/** Attachments are mostly fonts, so only their names and types are read. */
async function listPictures(file: ByteSource, attachments?: Element): Promise<Picture[]> {
  const pictures: Picture[] = [];
  for (const attachment of await childrenOf(file, attachments)) {
    const children = await childrenOf(file, attachment);
    const read = async (id: number): Promise<Uint8Array | undefined> => {
      const child = children.find((element) => element.id === id);
      return child && (await readContent(file, child)).bytes;
    };
    if (!utf8(await read(ID.fileMediaType)).startsWith('image/')) continue;
    pictures.push({ isFront: /^cover\./i.test(utf8(await read(ID.fileName))), read: () => read(ID.fileData) });
  }
  return pictures;
}
