import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const OWN = '?own';

/**
 * `sound.js` and `ffmpeg.js` run without the player, and the player is one file. So the few helpers that they have in
 * common with it, which hold no state, are bundled a second time. Each of `helpers` is a pattern of importers, and one
 * of what they import.
 */
export function ownHelpers(helpers) {
  return {
    name: 'own-helpers',
    resolveId(specifier, importer = '') {
      const isOwn = importer.endsWith(OWN) || helpers.some(([by, of]) => by.test(importer) && of.test(specifier));
      return isOwn ? resolve(importer, '..', specifier) + OWN : null;
    },
    resolveDynamicImport: (specifier, importer) => (importer.endsWith(OWN) ? resolve(importer, '..', specifier) : null),
    load: (id) => (id.endsWith(OWN) ? readFileSync(id.replace(OWN, ''), 'utf8') : null),
  };
}
