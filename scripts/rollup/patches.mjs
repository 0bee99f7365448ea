/** The file, the text to find in it, and what takes its place. */
const PATCHES = [
  // The AC-3 and DTS decoders keep their workers for the page's life. The packages export only functions that register,
  // so nothing outside them can reach those workers. A second's grace spares a new one at each seek.
  [
    /mediabunny-(ac3|dts)/,
    '} else if (typeof window === "undefined") {',
    `} else if (typeof window !== "undefined") {
      const idle = workerPromise;
      setTimeout(() => !refCount && workerPromise === idle && (worker.terminate(), (workerPromise = null)), 1000);
    } else {`,
  ],
  // No decoder releases the object URL of its worker, or lets it be seen. ProRes makes one for each worker of each
  // seek. Its engine, turbores, can do without workers, but only by decoding on the page's thread.
  [/mediabunny-(ac3|dts)/, 'return worker;', 'URL.revokeObjectURL(url); $&'],
  [/mediabunny-prores/, /URL\.createObjectURL\(\w+\), \w+ = new Worker\((\w+), .*;/, '$& URL.revokeObjectURL($1);'],
  // These copies are ours alone, so they must not take an app's own mediabunny for a second one.
  [/mediabunny(-\w+\.mjs|.dist.modules.src.index\.js)/, /Symbol\.for\(.(?=\S+ loaded)/, '$&media-ctrl: '],
  // ASS.js measures each font at 2048 px, and Firefox's canvas stops at 2000, which makes all text 2% too large.
  [/assjs.src.renderer.font-size\.js/, '? 512 : 2048', '? 512 : 1024'],
  // Its drawings keep their shape where `\fscx` and `\fscy` differ. WebKit misses this attribute if it is set later.
  [/assjs.src.renderer.drawing\.js/, "['id', symbolId],", "$& ['preserveAspectRatio', 'none'],"],
  // ASS.js registers its CSS properties for the whole page, and throws if a page's own copy, or a second kit, has done so.
  [/assjs.src.(global\.css|renderer.(animation|dom|stroke|transform)\.js)/, /--ass-/g, '--_ass-'],
  [
    /assjs.src.renderer.animation\.js/,
    /if \(window\.CSS\.registerProperty\) (\{.*?\n\})/s,
    'try $1 catch { /* They are registered. */ }',
  ],
];

/** Changes to the packages that we bundle. One that no longer applies fails the build. */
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
