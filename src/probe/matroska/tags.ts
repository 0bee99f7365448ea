import type { ByteSource } from '../../sound/io/byte-source.js';
import { utf8 } from '../../util/bytes.js';
import { ID } from './ebml.js';
import { Segment } from './segment.js';

/** The ids of `Targets`, and in that of the track and the chapter that a tag is about. */
const TARGETS = 0x63c0;
const TARGET_UIDS = [0x63c5, 0x63c4];

/** The tags of a Matroska file, with their names in capitals. */
export async function readMatroskaTags(file: ByteSource): Promise<{ name: string; text: string; isGlobal: boolean }[]> {
  const tags = (await (await Segment.open(file))?.read(ID.tags))?.all(ID.tag) ?? [];
  return tags.flatMap((tag) =>
    tag.all(ID.simpleTag).map((simple) => ({
      name: utf8(simple.find(ID.tagName)?.bytes).toUpperCase(),
      text: utf8(simple.find(ID.tagString)?.bytes),
      isGlobal: !TARGET_UIDS.some((id) => tag.find(TARGETS)?.number(id)),
    })),
  );
}
