import { gzipSync } from 'node:zlib';

const BUDGET = 39_000;
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(2)} kB`;

/** Prints the gzip size of each file, and fails the build if `entry` is over the budget. */
export function reportSize(entry) {
  return {
    name: 'report-size',
    writeBundle(_, bundle) {
      const sizeOf = (name) => gzipSync(bundle[name].code).length;
      for (const { type, fileName } of Object.values(bundle)) {
        if (type === 'chunk' && fileName !== entry)
          console.log(`${kilobytes(sizeOf(fileName)).padStart(10)}  ${fileName}`);
      }
      const size = sizeOf(entry);
      console.log(
        `${kilobytes(size).padStart(10)}  ${entry}: all that an MP4 with controls needs to play, gzip, of ${kilobytes(BUDGET)}`,
      );
      if (size > BUDGET) this.error(`${entry} is ${size - BUDGET} bytes over its budget.`);
    },
  };
}
