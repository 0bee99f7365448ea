import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { minify } from 'oxc-minify';
import { rollup } from 'rollup';
import typescript from 'typescript';

const REFERENCE = /new URL\('(\.\/[\w-]+\.js)[^']*', import\.meta\.url\)/g;
const AS_TEXT = '.js?text';
const AS_BASE64 = '?gzip-base64';
const TEXT_MODULE = '-text.js';

const stripTypes = {
  name: 'strip-types',
  resolveId: (id, importer) => (id.startsWith('.') ? join(dirname(importer), id.replace(/\.js$/, '.ts')) : null),
  transform: (code, id) =>
    id.endsWith('.ts')
      ? typescript.transpileModule(code, { compilerOptions: { target: 'es2022', module: 'es2022' } }).outputText
      : null,
};

/** Gives `import text from 'package/x.wasm?gzip-base64'` that file. It is compressed first, as base64 compresses badly. */
const packageFiles = {
  name: 'package-files',
  resolveId: (id) => (id.endsWith(AS_BASE64) ? id : null),
  load: (id) =>
    id.endsWith(AS_BASE64)
      ? `export default '${gzipSync(readFileSync(join('node_modules', id.replace(AS_BASE64, ''))), { level: 9 }).toString('base64')}';`
      : null,
};

/** Gives `import text from './x.js?text'` the bundled `x.ts`, since not every bundler ships a package's worker files. */
export function workersAsText() {
  return {
    name: 'workers-as-text',
    resolveId: (id, importer) =>
      id.endsWith(AS_TEXT) ? join(dirname(importer), id.replace(AS_TEXT, TEXT_MODULE)) : null,
    async load(id) {
      if (!id.endsWith(TEXT_MODULE)) return null;
      const bundle = await rollup({
        input: id.replace(TEXT_MODULE, '.ts'),
        plugins: [stripTypes, packageFiles, nodeResolve()],
      });
      const { output } = await bundle.generate({ format: 'es' });
      const { code } = await minify(id, output[0].code, { module: true });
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
