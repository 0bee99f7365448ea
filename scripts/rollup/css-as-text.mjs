/** Gives `import text from './x.css'` that file without its comments and indents, as the modules of ASS.js expect. */
export function cssAsText() {
  return {
    name: 'css-as-text',
    transform(css, id) {
      if (!id.endsWith('.css')) return null;
      const text = css.replace(/\/\*.*?\*\//gs, '').replace(/\s+/g, ' ');
      return { code: `export default ${JSON.stringify(text)};`, map: { mappings: '' } };
    },
  };
}
