import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { IMPORT_HELPER } from './lazy-imports.mjs';

/** Lit's browser build reads these two as it is imported, which would throw where there is no DOM. */
const DOM_OR_STAND_INS = 'const { HTMLElement = class {}, document = { createTreeWalker() {} } } = globalThis;';

/** Turns the `a as b` of an import or export list into the two names. */
const pairsIn = (list) => list.split(', ').map((item) => [item.split(' as ')[0], item.split(' as ').at(-1)]);

function* nodesIn(node) {
  if (node.type) yield node;
  for (const child of Object.values(node)) if (child && typeof child === 'object') yield* nodesIn(child);
}

/** The top-level variables of a module that are assigned to anywhere in it. */
function reassignedIn({ body }) {
  const namesIn = (node) =>
    node.type === 'MemberExpression' ? [] : [...nodesIn(node)].flatMap(({ name }) => name ?? []);
  const variables = body
    .filter(({ kind }) => kind === 'let' || kind === 'var')
    .flatMap(({ declarations }) => declarations.flatMap(({ id }) => namesIn(id)));
  return [...nodesIn(body)]
    .filter(({ type }) => /^(Assignment|Update)Expression|^For(In|Of)/.test(type))
    .flatMap(({ left, argument }) => namesIn(left ?? argument))
    .filter((name) => variables.includes(name));
}

/** The names that the module `id` exports, through any `export *`. */
function exportsOf(context, id) {
  return Object.entries(context.getModuleInfo(id).exportedBindings).flatMap(([source, names]) =>
    names.flatMap((name) => (name === '*' ? exportsOf(context, resolve(id, '..', source)) : name)),
  );
}

function hashOf(chunks) {
  const contents = Object.values(chunks).map(({ exports, modules }) => [
    exports,
    Object.values(modules).map(({ code }) => code),
  ]);
  return createHash('sha256').update(JSON.stringify(contents)).digest('hex').slice(0, 8);
}

/**
 * Keeps all that `entry` imports in one file, which runs once and leaves its bindings in a global array for the others.
 * A page may load it as `media-ctrl.js?ver=2`, so a chunk that imported it would fetch a second, perhaps stale, copy.
 */
export function playerEntry(entry, name) {
  const file = `${name}.js`;
  const importOfEntry = new RegExp(`^import (?:\\{ (.*) \\} from )?'\\.\\.?/${name}\\.js';$`, 'm');
  let modules;
  /** The code for the global array, and the names of what is in it. */
  let shared;
  let names;

  const take = (pairs) => `const { ${pairs.map(([key, local]) => `${names.indexOf(key)}: ${local}`)} } = ${shared};`;

  // These two add lines only at the end, so that the source maps hold.
  function lend(context, code) {
    const [statement, list] = /^export \{ (.*) \};$/m.exec(code);
    const pairs = [['__import', '__import'], ...pairsIn(list)];
    const locals = names.map((key) => pairs.find((pair) => pair[1] === key)[0]);
    const body = code.replace(statement, '');
    const reassigned = reassignedIn(context.parse(body)).filter((local) => locals.includes(local));
    if (reassigned.length) context.error(`Chunks would miss the changes to ${reassigned} in ${file}.`);
    const exported = take(exportsOf(context, entry).map((key) => [key, key]));
    return `${shared} ??= (() => { ${body}\n${IMPORT_HELPER}\nreturn [${locals}]; })();\nexport ${exported}`;
  }

  function borrow(code, { isEntry, imports }) {
    const call = `${shared}[${names.indexOf('__import')}]($1)`;
    // `ffmpeg.js` runs without the player. Its chunks do not, and the page's player may be of another build.
    const afterPlayer = `Promise.resolve(${shared} ?? import('./${file}')).then(() => ${call})`;
    return code
      .replace(/__import\(('.*?')\)/g, isEntry && !imports.includes(file) ? afterPlayer : call)
      .replace(importOfEntry, (_, list) => (isEntry ? `import './${file}';` : '') + (list ? take(pairsIn(list)) : ''));
  }

  return {
    name: 'player-entry',
    buildEnd() {
      shared = undefined;
      modules = new Set([entry]);
      for (const id of modules) for (const imported of this.getModuleInfo(id).importedIds) modules.add(imported);
    },
    // Rollup would split the player by what the chunks of `ffmpeg.js`, which does not import it, use of it.
    outputOptions: (options) => ({ ...options, manualChunks: (id) => (modules.has(id) ? name : null) }),
    intro: ({ fileName }) => (fileName === file ? DOM_OR_STAND_INS : ''),
    renderChunk(code, chunk, _, { chunks }) {
      shared ??= `globalThis[Symbol.for('media-ctrl ${hashOf(chunks)}')]`;
      names = ['__import', ...chunks[file].exports];
      if (chunk.fileName === file) {
        if (chunk.imports.length) this.error(`${file} must be one request, but imports ${chunk.imports}.`);
        return { code: lend(this, code), map: null };
      }
      const borrowing = borrow(code, chunk);
      if (borrowing.includes(`'../${file}'`)) this.error(`${chunk.name} still imports ${file}.`);
      return { code: borrowing, map: null };
    },
  };
}
