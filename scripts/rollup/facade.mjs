import { resolve } from 'node:path';

const FACADE = '\0facade:';

/** An input that only re-exports `path`, whose code goes in a hashed chunk and so runs once, whatever the entry's URL. */
export const facadeOf = (path) => FACADE + resolve(path);

/** Loads the inputs of `facadeOf()`. */
export function facades() {
  return {
    name: 'facades',
    resolveId: (id) => (id.startsWith(FACADE) ? id : null),
    load(id) {
      if (!id.startsWith(FACADE)) return null;
      const path = id.slice(FACADE.length);
      // As a second entry point, it keeps Rollup from merging the code into the facade.
      this.emitFile({ type: 'chunk', id: path, preserveSignature: 'allow-extension' });
      return `export * from ${JSON.stringify(path)};`;
    },
  };
}
