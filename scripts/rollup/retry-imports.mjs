/** Some browsers remember a failed `import()` for the page's life. A new fragment makes them ask the server again. */
const HELPER = `function __import(url) {
  return import(url + (__import[url] ?? '')).catch((error) => {
    __import[url] = '#' + Math.random();
    throw error;
  });
}`;

/** Has each `import()` of a chunk ask the server again after a failure. */
export function retryImports() {
  return {
    name: 'retry-imports',
    renderDynamicImport: ({ targetModuleId }) => (targetModuleId ? { left: '__import(', right: ')' } : null),
    renderChunk: {
      order: 'pre',
      // At the end, so that the source map holds. A function is hoisted.
      handler: (code) => (code.includes('__import(') ? { code: `${code}\n${HELPER}`, map: null } : null),
    },
  };
}
