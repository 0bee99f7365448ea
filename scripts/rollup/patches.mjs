/** The file, the text to find in it, and what takes its place. */
const PATCHES = [
  // The AC-3 decoder keeps its worker for the page's life. The package exports only functions that register, with no
  // options, so nothing outside it can reach that worker. A second's grace spares a new one at each seek.
  [
    /mediabunny-ac3/,
    '} else if (typeof window === "undefined") {',
    `} else if (typeof window !== "undefined") {
      const idle = workerPromise;
      setTimeout(() => !refCount && workerPromise === idle && (worker.terminate(), (workerPromise = null)), 1000);
    } else {`,
  ],
  // Neither decoder releases the object URL of its worker, or lets it be seen. ProRes makes one for each worker of each
  // seek. Its engine, turbores, can do without workers, but only by decoding on the page's thread.
  [/mediabunny-ac3/, 'return worker;', 'URL.revokeObjectURL(url); $&'],
  [/mediabunny-prores/, /URL\.createObjectURL\(\w+\), \w+ = new Worker\((\w+), .*;/, '$& URL.revokeObjectURL($1);'],
];

/** Changes to the dependencies in `dist/`. One that no longer applies fails the build. */
export function patches() {
  return {
    name: 'patches',
    transform(original, id) {
      let code = original;
      for (const [, from, to] of PATCHES.filter(([file]) => file.test(id))) {
        const patched = code.replace(from, to);
        if (patched === code) this.error(`A patch no longer finds ${from}.`);
        code = patched;
      }
      return code === original ? null : { code, map: { mappings: '' } };
    },
  };
}
