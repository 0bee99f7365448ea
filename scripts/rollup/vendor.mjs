import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** The packages that `lib/vendor/` holds, by the names of their files there. */
export const VENDORED = {
  mediabunny: 'mediabunny',
  ac3: '@mediabunny/ac3',
  dts: '@mediabunny/dts',
  prores: '@mediabunny/prores',
  'ass-renderer': 'assjs/src/renderer/renderer.js',
  'ass-styles': 'assjs/src/global.css',
};

/** What reads files, and apart from that what writes them, which a preview or a frame step has no use for. */
const FACADES = { mediabunny: '\0mediabunny', muxer: '\0muxer' };
const IMPORT = /^import \{(.*)\} from 'mediabunny';/gm;
const FOLDER = join('lib', 'vendor');

const modulesOfLib = () =>
  readdirSync('lib', { recursive: true })
    .map((file) => join('lib', file))
    .filter((file) => file.endsWith('.js') && !file.startsWith(FOLDER));

const namesIn = (list) => list.split(',').map((name) => name.trim().split(' ')[0]);
const facadeFor = (list) => (list.includes('Output') ? 'muxer' : 'mediabunny');

function namesInUse(id) {
  const lists = modulesOfLib().flatMap((file) => [...readFileSync(file, 'utf8').matchAll(IMPORT)]);
  return new Set(lists.flatMap(([, list]) => (FACADES[facadeFor(list)] === id ? namesIn(list) : [])));
}

function pointAtVendor(file) {
  const folder = relative(dirname(file), FOLDER).replaceAll(sep, '/');
  let code = readFileSync(file, 'utf8').replace(
    IMPORT,
    (_, list) => `import {${list}} from '${folder}/${facadeFor(list)}.js';`,
  );
  for (const [name, id] of Object.entries(VENDORED)) {
    for (const opening of ['from ', 'import('])
      code = code.replaceAll(`${opening}'${id}'`, `${opening}'${folder}/${name}.js'`);
  }
  writeFileSync(file, code);
}

/**
 * Puts what we use of mediabunny into `lib/` as two modules, with its decoders beside it. The package's own modules import
 * each other in a cycle, which Turbopack, the bundler of Next.js, splits between chunks and then runs twice.
 * ASS.js is there too, as it needs our patches, and its modules import CSS as text.
 */
export function vendor() {
  return {
    name: 'vendor',
    options: (options) => ({ ...options, input: { ...VENDORED, ...FACADES } }),
    resolveId: (id) => (Object.values(FACADES).includes(id) ? id : null),
    load: (id) =>
      Object.values(FACADES).includes(id) ? `export { ${[...namesInUse(id)].join(', ')} } from 'mediabunny';` : null,
    writeBundle: () => modulesOfLib().forEach(pointAtVendor),
  };
}
