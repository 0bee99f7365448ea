/** The file, the text to find in it, and what takes its place. */
const PATCHES = [
  // Shaka ships as a script that fills `exports` where there is one.
  [/shaka-player/, /^[^]*$/, 'const exports = {};$&\nexport default exports;'],
  // The AC-3 decoder keeps its worker for the page's life. A second's grace spares a new one at each seek.
  [
    /mediabunny-ac3/,
    '} else if (typeof window === "undefined") {',
    `} else if (typeof window !== "undefined") {
      const idle = workerPromise;
      setTimeout(() => !refCount && workerPromise === idle && (worker.terminate(), (workerPromise = null)), 1000);
    } else {`,
  ],
  // Neither decoder releases the address of its worker.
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
        if (code === (code = code.replace(from, to))) this.error(`A patch no longer finds ${from}.`);
      }
      return code === original ? null : { code, map: { mappings: '' } };
    },
  };
}
