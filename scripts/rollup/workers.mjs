import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { minify } from 'oxc-minify';
import typescript from 'typescript';

const REFERENCE = /new URL\('(\.\/[\w-]+\.js)[^']*', import\.meta\.url\)/g;
const AS_TEXT = '.js?text';
const TEXT_MODULE = '-text.js';

/** Gives `import text from './x.js?text'` the compiled `x.ts`, since not every bundler ships a package's worker files. */
export function workersAsText() {
  return {
    name: 'workers-as-text',
    resolveId: (id, importer) =>
      id.endsWith(AS_TEXT) ? join(dirname(importer), id.replace(AS_TEXT, TEXT_MODULE)) : null,
    async load(id) {
      if (!id.endsWith(TEXT_MODULE)) return null;
      const source = readFileSync(id.replace(TEXT_MODULE, '.ts'), 'utf8');
      const { outputText } = typescript.transpileModule(source, {
        compilerOptions: { target: 'es2022', module: 'es2022' },
      });
      const { code } = await minify(id, outputText, { module: true });
      return `export default ${JSON.stringify(code)};`;
    },
  };
}

/** Builds the files that modules name as `new URL('./x.js', import.meta.url)`, as bundlers do. */
export function workerFiles() {
  return {
    name: 'worker-files',
    transform(code, id) {
      if (id.includes('node_modules') || !code.match(REFERENCE)) return null;
      const emit = (_, path) =>
        `new URL(import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'chunk', id: join(dirname(id), path) })})`;
      return { code: code.replace(REFERENCE, emit), map: null };
    },
  };
}
