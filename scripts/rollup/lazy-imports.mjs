/** Some browsers remember a failed `import()` for the page's life. A new fragment makes them ask the server again. */
const helperFor = (usualNeeds) => `function __import(url, needs = ${JSON.stringify(usualNeeds)}) {
  Promise.allSettled(needs.map((need) => import(need)));
  return import(url + (__import[url] ?? '')).catch((error) => {
    __import[url] = '#' + Math.random();
    throw error;
  });
}`;

/**
 * Has each `import()` try again after a failure, and fetch what its chunk imports at the same time, not a round trip later.
 * The entry has no room for those lists, and fetches only the `common` chunk.
 */
export function lazyImports(entryName) {
  return {
    name: 'lazy-imports',
    renderDynamicImport({ targetModuleId, chunk, getTargetChunkImports }) {
      if (!targetModuleId) return null;
      const needs =
        chunk.name === entryName ? [] : (getTargetChunkImports() ?? []).filter(({ chunk }) => !chunk?.isEntry);
      return {
        left: '__import(',
        right: needs.length ? `, [${needs.map(({ resolvedImportPath }) => resolvedImportPath)}])` : ')',
      };
    },
    renderChunk: {
      order: 'pre',
      handler(code, chunk, _, { chunks }) {
        if (!code.includes('__import(')) return null;
        const common = Object.values(chunks).find(({ name }) => name === 'common');
        const needs = chunk.name === entryName ? [`./${common.fileName}`] : [];
        // At the end, so that the source map holds. A function is hoisted.
        return { code: `${code}\n${helperFor(needs)}`, map: null };
      },
    },
  };
}
