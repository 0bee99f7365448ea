import { join } from 'node:path';

const NEEDS_DOM = [
  [/reactive-element\.js/, 'extends HTMLElement', 'extends(globalThis.HTMLElement??class{})'],
  [/lit-html\.js/, '=document,', '=globalThis.document??{createTreeWalker(){}},'],
];

/** Fits Lit's browser build to ours: it has to import without a DOM, and needs no fallback for old style sheets. */
export function lit() {
  return {
    name: 'lit',
    load: function (id) {
      const isCssTag = /reactive-element.css-tag\.js/.test(id);
      return isCssTag ? this.fs.readFile(join(import.meta.dirname, 'css-tag.js'), { encoding: 'utf8' }) : null;
    },
    transform(code, id) {
      const [, from, to] = NEEDS_DOM.find(([file]) => file.test(id)) ?? [];
      if (!from) return null;
      if (!code.includes(from)) this.error(`Lit no longer has "${from}".`);
      return { code: code.replace(from, to), map: { mappings: '' } };
    },
  };
}
