import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const LAZY = '?lazy';
export const isLazy = (id) => !!id?.endsWith(LAZY);
const fileOf = (id) => id.replace(LAZY, '');

/**
 * Gives lazy chunks and other entries their own copies of the modules that they share with `entry`. That then stays one request,
 * exports only its public names, and is not run again by a chunk when the page has loaded it as `media-ctrl.js?v=2`.
 */
export function standaloneChunks(entry) {
  const main = resolve(entry);
  async function resolveAsLazy(specifier, importer) {
    const resolved = await this.resolve(specifier, fileOf(importer));
    return resolved && !resolved.external && resolved.id !== main
      ? { ...resolved, id: fileOf(resolved.id) + LAZY }
      : resolved;
  }
  return {
    name: 'standalone-chunks',
    resolveDynamicImport(specifier, importer) {
      return typeof specifier === 'string' ? resolveAsLazy.call(this, specifier, importer) : null;
    },
    resolveId(specifier, importer, { isEntry }) {
      if (isEntry && resolve(specifier) !== main) return resolve(specifier) + LAZY;
      return isLazy(importer) ? resolveAsLazy.call(this, specifier, importer) : null;
    },
    load(id) {
      const file = fileOf(id);
      if (!existsSync(file)) return file === id ? null : this.load({ id: file });
      const isOurs = !file.includes('node_modules') && existsSync(`${file}.map`);
      return { code: readFileSync(file, 'utf8'), map: isOurs ? readFileSync(`${file}.map`, 'utf8') : null };
    },
  };
}
