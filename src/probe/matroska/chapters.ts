import { utf8 } from '../../util/bytes.js';
import { mapInSlices } from '../../util/time-slice.js';
import type { Chapter } from '../media-info.js';
import { ID, type Master } from './ebml.js';

const NANOSECONDS = 1e9;

export async function chaptersIn(chapters: Master): Promise<Chapter[]> {
  const editions = chapters.all(ID.editionEntry);
  const edition = editions.find((entry) => entry.number(ID.editionFlagDefault)) ?? editions[0];
  const all = await mapInSlices(edition?.all(ID.chapterAtom) ?? [], (atom) => {
    if (atom.number(ID.chapterFlagHidden) || atom.number(ID.chapterFlagEnabled) === 0) return undefined;
    const end = atom.number(ID.chapterTimeEnd);
    return {
      start: (atom.number(ID.chapterTimeStart) ?? 0) / NANOSECONDS,
      end: end && end / NANOSECONDS,
      title: utf8(atom.find(ID.chapterDisplay, ID.chapString)?.bytes),
    };
  });
  return all.filter((chapter) => !!chapter);
}
