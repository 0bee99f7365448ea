// A module of ours, as bundlers differ in what `import()` gives for a CommonJS package.
import chardet from 'chardet';

/**
 * Picks among chardet's answers. It lists Unicode only on good evidence, but ranks UTF-8 with one bad byte below
 * single-byte encodings, and Thai below Japanese.
 */
export function encodingOf(bytes: Uint8Array, language?: string): string | undefined {
  const matches = chardet.analyse(bytes);
  const unicode = matches.find(({ name }) => name.startsWith('UTF'));
  return (unicode ?? matches.find(({ lang }) => language && lang === language) ?? matches[0])?.name;
}
