import { resolve } from 'node:path';
import { isLazy } from './standalone-chunks.mjs';

/** What code outside the entry may import of Lit. */
const LENT = { lit: 'LitElement, css, html, noChange, nothing, render' };
const SHARED = Object.values(LENT).join(', ');
const SLOT = "globalThis[Symbol.for('media-ctrl.lit')]";
const BORROWED = '\0lit';
const LIT_PACKAGES = ['lit', 'lit-html', 'lit-element', '@lit/reactive-element'];

/** Lit's browser build reads these two as it is imported. Within the entry they have stand-ins where there is no DOM. */
const DOM_OR_STAND_INS = 'const { HTMLElement = class {}, document = { createTreeWalker() {} } } = globalThis;';

/**
 * Keeps Lit in the entry alone, which lends it to the chunks and the other entries. Each copy of Lit makes a Trusted Types
 * policy, and a strict page allows one of that name.
 */
export function oneLit(entry) {
  const main = resolve(entry);
  return {
    name: 'one-lit',
    intro: ({ facadeModuleId }) => (facadeModuleId === main ? DOM_OR_STAND_INS : ''),
    transform(code, id) {
      if (id !== main) return null;
      const imports = Object.entries(LENT).map(([module, names]) => `import { ${names} } from '${module}';`);
      return { code: `${code}\n${imports.join('')}\n${SLOT} ??= { ${SHARED} };`, map: null };
    },
    resolveId(specifier, importer) {
      const isLit = LIT_PACKAGES.some((name) => specifier === name || specifier.startsWith(`${name}/`));
      if (!isLit || !isLazy(importer)) return null;
      if (!(specifier in LENT)) this.error(`${importer} is outside the entry, and may not import "${specifier}".`);
      return { id: `${BORROWED} ${importer} borrowed`, moduleSideEffects: false };
    },
    // A module for each importer, so that it is read in the importer's own chunk, after the entry has run.
    load: (id) => (id.startsWith(BORROWED) ? `export const { ${SHARED} } = ${SLOT};` : null),
  };
}
