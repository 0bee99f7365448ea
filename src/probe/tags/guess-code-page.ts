import chardet from 'chardet';

const WESTERN = 'windows-1252';
const LATIN = /^(windows-125[02478]|iso-8859-2)$/;
/** Out of 100. Below this, chardet's answers for a few words are little better than chance. */
const CONFIDENT = 50;
/** No word in a Latin script has four non-ASCII bytes in a row. */
const OTHER_SCRIPT = /[^\0-\x7f]{4}/;
const CYRILLIC = 'windows-1251';
const ONLY_CYRILLIC = /^[\0-\x7fА-яЁёІіЇїЄє«»–—№]*$/;
/** The code pages of Windows by language. Among equal answers, the earlier wins. */
const CODE_PAGES = Object.entries({
  gb18030: /^zh\b(?!-(TW|HK|MO|Hant))/,
  big5: /^zh-(TW|HK|MO|Hant)/,
  shift_jis: /^ja\b/,
  'euc-kr': /^ko\b/,
  'windows-874': /^th\b/,
  'windows-1250': /^(pl|cs|sk|hu|sl|hr|ro)\b/,
  [CYRILLIC]: /^(ru|uk|be|bg|sr|mk)\b/,
  'windows-1253': /^el\b/,
  'windows-1254': /^tr\b/,
  'windows-1255': /^he\b/,
  'windows-1256': /^(ar|fa|ur)\b/,
  'windows-1257': /^(lt|lv|et)\b/,
});

/** The standard name of an encoding, if the bytes are valid in it. */
function ifValid(label: string, bytes: Uint8Array): string | undefined {
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    decoder.decode(bytes);
    return decoder.encoding;
  } catch {
    return undefined;
  }
}

/** The encoding of a few words that are not UTF-8. Where chardet is unsure, the listener's languages decide. */
export function guessCodePage(bytes: Uint8Array, languages: readonly string[]): string {
  const answers = chardet.analyse(bytes).filter(({ name, confidence }) => confidence && ifValid(name, bytes));
  const names = answers.map(({ name }) => ifValid(name, bytes)!);
  const own = languages.flatMap((language) => CODE_PAGES.find(([, pattern]) => pattern.test(language))?.[0] ?? []);
  if (!OTHER_SCRIPT.test(new TextDecoder(WESTERN).decode(bytes))) {
    // Tags come from Windows, but chardet names ISO 8859-2 unless a byte rules that out.
    const score = (page: string): number =>
      answers[names.findIndex((name) => name.replace('iso-8859-2', 'windows-1250') === page)]?.confidence ?? 0;
    return own.find((page) => LATIN.test(page) && score(page) > 0 && score(page) >= score(WESTERN)) ?? WESTERN;
  }
  const confident = names.filter((_, index) => answers[index]!.confidence >= CONFIDENT);
  const common = CODE_PAGES.map(([name]) => name).filter((name) => names.includes(name));
  // chardet often misses a short Russian title.
  const cyrillic = ONLY_CYRILLIC.test(new TextDecoder(CYRILLIC).decode(bytes)) ? [CYRILLIC] : [];
  return (
    [...confident, ...own, ...cyrillic, ...common, ...names].find(
      (name) => !LATIN.test(name) && ifValid(name, bytes),
    ) ?? WESTERN
  );
}
