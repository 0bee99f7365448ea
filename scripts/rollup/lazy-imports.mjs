import { basename } from 'node:path';

/** Some browsers remember a failed `import()` for the page's life. A new fragment makes them ask the server again. */
export const IMPORT_HELPER = `function __import(names) {
  const [name, ...needs] = names.split(' ');
  const load = (name, fragment = '') => import('./chunks/' + name + '.js' + fragment);
  const chunk = load(name, __import[name]);
  Promise.allSettled(needs.map((need) => load(need)));
  return chunk.catch((error) => {
    __import[name] = '#' + Math.random();
    throw error;
  });
}`;

/**
 * Has each `import()` of a chunk call the helper, which tries again after a failure. It also names what that chunk
 * imports, which is then fetched at once and not a round trip later. The entry has no room for those names.
 */
export function lazyImports(entryName) {
  return {
    name: 'lazy-imports',
    renderDynamicImport: ({ targetModuleId }) => (targetModuleId ? { left: '__import(', right: ')' } : null),
    renderChunk: {
      order: 'pre',
      handler(code, chunk, _, { chunks }) {
        const withNeeds = (_, path) => {
          const { fileName, imports } = chunks[`chunks/${basename(path)}`];
          const isMissing = (need) => !chunks[need].isEntry && ![chunk.fileName, ...chunk.imports].includes(need);
          const files = [fileName, ...(chunk.name === entryName ? [] : imports.filter(isMissing))];
          return `__import('${files.map((file) => basename(file, '.js')).join(' ')}')`;
        };
        return { code: code.replace(/__import\('(.*?)'\)/g, withNeeds), map: null };
      },
    },
  };
}
