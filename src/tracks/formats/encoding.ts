// Wraps chardet for lazy loading, as bundlers differ in what `import()` returns for a CommonJS package.
import chardet from 'chardet';

/** Legacy Thai and CJK text has valid UTF-8 sequences by chance, but not this many for each invalid one. */
const GOOD_PER_BAD = 4;

/** chardet rules out UTF-8 below ten valid characters for each bad byte, so strip the few bad bytes of likely UTF-8. */
function withoutStrayBytes(bytes: Uint8Array): Uint8Array {
  const parts = new TextDecoder().decode(bytes).split('\ufffd');
  const text = parts.join('');
  const [good, bad] = [text.replace(/[\0-\x7f]+/g, '').length, parts.length - 1];
  return good > (bad - 1) * GOOD_PER_BAD ? new TextEncoder().encode(text) : bytes;
}

/** Prefers Unicode, which chardet lists only on good evidence, then `language`, as chardet takes Thai for Japanese. */
export function encodingOf(bytes: Uint8Array, language?: string): string | undefined {
  const matches = chardet.analyse(withoutStrayBytes(bytes));
  const unicode = matches.find(({ name }) => name.startsWith('UTF'));
  return (unicode ?? matches.find(({ lang }) => language && lang === language) ?? matches[0])?.name;
}
