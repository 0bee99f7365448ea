// Text in the form in which a search compares it: with no case, no accents and single spaces.

/** What folding may change: white space, and a character with its marks. The rest is ASCII, which keeps its length. */
const UNITS = /\s{2,}|[^\s]\p{M}+|[^!-~ ]/gu;
/** Those of Latin, Greek and Cyrillic, and the optional vowel signs of Hebrew and Arabic. Other marks make another letter. */
const ACCENTS = /[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u065f\u0670]/g;
/** Unicode does not decompose these. */
const PLAIN: Partial<Record<string, string>> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  æ: 'ae',
  œ: 'oe',
  '’': "'",
  '“': '"',
  '”': '"',
};

function foldUnit(unit: string): string {
  if (!unit.trim()) return ' ';
  // By way of upper case, `ß` becomes `ss` and the two sigmas one.
  const bare = unit.normalize('NFKD').replace(ACCENTS, '').normalize().toLowerCase().toUpperCase().toLowerCase();
  return PLAIN[bare] ?? bare;
}

export const fold = (text: string): string => text.replace(UNITS, foldUnit).toLowerCase();

/** The indexes of all matches of a folded query in a folded text. */
export function indexesOf(query: string, folded: string): number[] {
  const indexes: number[] = [];
  for (let at = folded.indexOf(query); at >= 0; at = folded.indexOf(query, at + query.length)) indexes.push(at);
  return indexes;
}

/** The ranges of all matches of a folded query, as offsets in the original text. */
export function rangesOf(query: string, text: string): [start: number, end: number][] {
  // For each character of the folded text, the range that it came from.
  const sources: [start: number, end: number][] = [];
  let done = 0;
  const keepUpTo = (end: number): void => {
    for (; done < end; done++) sources.push([done, done + 1]);
  };
  for (const { 0: unit, index } of text.matchAll(UNITS)) {
    keepUpTo(index);
    done += unit.length;
    for (let count = foldUnit(unit).length; count > 0; count--) sources.push([index, done]);
  }
  keepUpTo(text.length);
  return indexesOf(query, fold(text)).map((at) => [sources[at]![0], sources[at + query.length - 1]![1]]);
}
