import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const INTRODUCTION = `The files in this folder bundle these packages, minified. Our changes to them are in
scripts/rollup/patches.mjs of media-ctrl's source, and are under the licence of the file that they change.`;

const holdsFfmpeg = (codec) =>
  `Holds a WebAssembly build of the ${codec} coders of FFmpeg (https://ffmpeg.org), which is under the LGPL, version 2.1\n` +
  'or later (https://www.gnu.org/licenses/old-licenses/lgpl-2.1.html). It is a chunk of its own, and can be replaced.';

/** What a package's own licence file leaves out. */
const REMARKS = { '@mediabunny/ac3': holdsFfmpeg('AC-3'), '@mediabunny/dts': holdsFfmpeg('DTS') };

/** Those that are bundled into the text of a worker, and so are not among the modules. */
const IN_WORKERS = [resolve('node_modules', 'libbitsub')];

/** The folder of the package that a module is in. Modules that a plugin makes up begin with a zero byte. */
const PACKAGE_FOLDER = /^[^\0]*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/;

function noticeFor(folder) {
  const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const address = (repository?.url ?? repository).replace(/^git\+/, '');
  const heading = `${name} ${version}\nLicence: ${license}\nSource: ${address}`;
  const remarks = name in REMARKS ? [REMARKS[name]] : [];
  return [heading, ...remarks, ...texts].join('\n\n');
}

/** Writes the licence of every package that has code in the bundle. */
export function notices(fileName) {
  return {
    name: 'notices',
    generateBundle(_, bundle) {
      const ids = Object.values(bundle).flatMap(({ moduleIds = [] }) => moduleIds);
      const folders = ids.map((id) => PACKAGE_FOLDER.exec(id)?.[0]).filter(Boolean);
      const sections = [...new Set([...folders, ...IN_WORKERS])].sort().map(noticeFor);
      const source = [INTRODUCTION, ...sections].join(`\n\n${'='.repeat(79)}\n\n`);
      this.emitFile({ type: 'asset', fileName, source: `${source}\n` });
    },
  };
}
