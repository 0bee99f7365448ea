import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import typescript from 'typescript';

/** An extension is given the element that holds it, so the extensions and their table may name its type, as a page does. */
const isTypeOfElement = (file, imported) =>
  basename(file) === 'built-in-extensions.ts'
    ? imported === './media-ctrl.js'
    : basename(dirname(dirname(file))) === 'extensions' && imported === '../../core.js';

/** The source files that a file imports: for their types, for their code, or lazily. */
function importsOf(file, text = readFileSync(file, 'utf8')) {
  return typescript
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .filter(({ fileName }) => !isTypeOfElement(file, fileName))
    .map(({ fileName, pos }) => ({ file: resolve(dirname(file), fileName.replace(/\.js$/, '.ts')), position: pos }))
    .filter((imported) => existsSync(imported.file));
}

/** The files by which `from` leads to `goal`, if it does. */
function pathBetween(from, goal, visited) {
  if (from === goal) return [goal];
  if (visited.has(from)) return undefined;
  visited.add(from);
  for (const { file } of importsOf(from)) {
    const rest = pathBetween(file, goal, visited);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** Unlike the rule of eslint-plugin-import, this also counts imports of types. */
export const noImportCycle = {
  meta: { type: 'problem' },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      const visited = new Set();
      for (const { file, position } of importsOf(filename, sourceCode.text)) {
        const cycle = pathBetween(file, filename, visited)?.map((step) => relative(cwd, step));
        if (!cycle) continue;
        context.report({ loc: sourceCode.getLocFromIndex(position), message: `Import cycle: ${cycle.join(' → ')}.` });
      }
    },
  }),
};
