import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';

/** What the default bar imports after the first frame of any file, by its path in `lib/`. */
const WITH_BAR = [
  'elements/start-interactions',
  'controls/timeline/details',
  'elements/media-ctrl/remote-devices',
  'elements/media-ctrl/metadata',
  'backends/native/file-tracks',
  'probe/probe',
];

/** For each kind of file, the most gzipped code that a page with the default bar may fetch, and what else it imports. */
export const BUDGETS = {
  MP4: { bytes: 65_500, imports: ['probe/mp4/mp4'] },
  WebM: { bytes: 66_000, imports: ['probe/matroska/matroska'] },
  MP3: { bytes: 64_500, imports: ['probe/mp3/tags'] },
  M4A: { bytes: 66_500, imports: ['player/confirm', 'probe/mp4/mp4'] },
  FLAC: { bytes: 65_000, imports: ['player/confirm', 'probe/flac'] },
};

const kilobytes = (bytes) => `${(bytes / 1000).toFixed(2)} kB`;

/** Prints the gzip size of each entry, and the total for each kind of file. Fails the build if one is over its budget. */
export function reportSize(entry) {
  return {
    name: 'report-size',
    writeBundle(_, bundle) {
      const chunks = Object.values(bundle).filter(({ type }) => type === 'chunk');
      const sizeOf = (name) => gzipSync(bundle[name].code).length;
      const print = (size, text) => console.log(`${kilobytes(size).padStart(10)}  ${text}`);
      for (const { fileName } of chunks.filter(({ isEntry }) => isEntry)) print(sizeOf(fileName), fileName);

      const chunkOf = (path) =>
        chunks.find(({ moduleIds }) => moduleIds.includes(resolve('lib', `${path}.js`)))?.fileName ??
        this.error(`No chunk has ${path}.`);
      for (const [kind, { bytes, imports }] of Object.entries(BUDGETS)) {
        const needed = new Set([entry, ...[...WITH_BAR, ...imports].map(chunkOf)]);
        for (const name of needed) for (const imported of bundle[name].imports) needed.add(imported);
        const size = [...needed].reduce((sum, name) => sum + sizeOf(name), 0);
        print(size, `in all for ${kind} with controls, in ${needed.size} files, of ${kilobytes(bytes)}`);
        if (size > bytes) this.error(`The code for ${kind} is ${size - bytes} bytes over its budget.`);
      }
    },
  };
}
