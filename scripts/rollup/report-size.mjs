import { gzipSync } from 'node:zlib';

const BUDGET = 48_500;
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(2)} kB`;

/** Prints the gzip size of each file, and fails the build if `entry` and its static imports are over the budget. */
export function reportSize(entry) {
  return {
    name: 'report-size',
    writeBundle(_, bundle) {
      const sizeOf = (name) => gzipSync(bundle[name].code).length;
      const print = (size, text) => console.log(`${kilobytes(size).padStart(10)}  ${text}`);
      for (const { type, fileName } of Object.values(bundle)) if (type === 'chunk') print(sizeOf(fileName), fileName);

      const needed = new Set([entry]);
      for (const name of needed) for (const imported of bundle[name].imports) needed.add(imported);
      const size = [...needed].reduce((sum, name) => sum + sizeOf(name), 0);
      print(size, `${entry} and its imports: all that an MP4 with controls needs, gzip, of ${kilobytes(BUDGET)}`);
      if (size > BUDGET) this.error(`${entry} and its imports are ${size - BUDGET} bytes over their budget.`);
    },
  };
}
