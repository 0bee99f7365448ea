import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** The packages that `lib/vendor/` holds, by the names of their files there. */
export const VENDORED = {
  mediabunny: 'mediabunny',
  ac3: '@mediabunny/ac3',
  dts: '@mediabunny/dts',
  prores: '@mediabunny/prores',
};

const FACADE = '\0mediabunny';
const FOLDER = join('lib', 'vendor');

const modulesOfLib = () =>
  readdirSync('lib', { recursive: true })
    .map((file) => join('lib', file))
    .filter((file) => file.endsWith('.js') && !file.startsWith(FOLDER));

function namesInUse() {
  const lists = modulesOfLib().flatMap((file) => [
    ...readFileSync(file, 'utf8').matchAll(/^import \{(.*)\} from 'mediabunny';/gm),
  ]);
  return new Set(lists.flatMap(([, list]) => list.split(',').map((name) => name.trim().split(' ')[0])));
}

function pointAtVendor(file) {
  const folder = relative(dirname(file), FOLDER).replaceAll(sep, '/');
  let code = readFileSync(file, 'utf8');
  for (const [name, id] of Object.entries(VENDORED)) {
    for (const opening of ['from ', 'import('])
      code = code.replaceAll(`${opening}'${id}'`, `${opening}'${folder}/${name}.js'`);
  }
  writeFileSync(file, code);
}

/**
 * Puts what we use of mediabunny into `lib/` as one module, with its decoders beside it. The package's own modules import
 * each other in a cycle, which Turbopack, the bundler of Next.js, splits between chunks and then runs twice.
 */
export function vendor() {
  return {
    name: 'vendor',
    options: (options) => ({ ...options, input: { ...VENDORED, mediabunny: FACADE } }),
    resolveId: (id) => (id === FACADE ? id : null),
    load: (id) => (id === FACADE ? `export { ${[...namesInUse()].join(', ')} } from 'mediabunny';` : null),
    writeBundle: () => modulesOfLib().forEach(pointAtVendor),
  };
}
