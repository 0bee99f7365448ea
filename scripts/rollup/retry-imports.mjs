const HELPER = `const __failed = {};
const __import = (url) => import(url + (__failed[url] ?? '')).catch((error) => {
  __failed[url] = '#' + Math.random();
  throw error;
});`;

/** Some browsers remember a failed `import()` for the page's life. A new fragment makes them ask the server again. */
export function retryImports() {
  return {
    name: 'retry-imports',
    intro: ({ dynamicImports }) => (dynamicImports.length ? HELPER : ''),
    renderDynamicImport: ({ targetModuleId }) => (targetModuleId ? { left: '__import(', right: ')' } : null),
  };
}
