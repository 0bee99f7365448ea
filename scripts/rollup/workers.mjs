import { dirname, join } from 'node:path';

const REFERENCE = /new URL\('(\.\/[\w-]+\.js)', import\.meta\.url\)/g;

/** Builds the workers and worklets that modules name as `new URL('./x.js', import.meta.url)`, as bundlers do. */
export function workers() {
  return {
    name: 'workers',
    transform(code, id) {
      if (id.includes('node_modules') || !code.match(REFERENCE)) return null;
      const emit = (_, path) =>
        `import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'chunk', id: join(dirname(id), path) })}`;
      return { code: code.replace(REFERENCE, emit), map: null };
    },
  };
}
