import { existsSync, readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import minifyTemplates from '@lit-labs/rollup-plugin-minify-html-literals';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { cssAsText } from './scripts/rollup/css-as-text.mjs';
import { lazyImports } from './scripts/rollup/lazy-imports.mjs';
import { minify } from './scripts/rollup/minify.mjs';
import { notices } from './scripts/rollup/notices.mjs';
import { ownHelpers } from './scripts/rollup/own-helpers.mjs';
import { patches } from './scripts/rollup/patches.mjs';
import { playerEntry } from './scripts/rollup/player-entry.mjs';
import { reportSize } from './scripts/rollup/report-size.mjs';
import { customData } from './scripts/rollup/custom-data.mjs';
import { vendor, VENDORED } from './scripts/rollup/vendor.mjs';
import { workerFiles, workersAsText } from './scripts/rollup/workers.mjs';

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = [...Object.keys({ ...dependencies, ...peerDependencies }), ...Object.values(VENDORED)];
const clean = (folder) => ({ name: 'clean', renderStart: () => rmSync(folder, { recursive: true, force: true }) });
const copyToLib = (fileName) => ({
  name: 'copy',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName, source: readFileSync(`src/${fileName}`) });
  },
});

function onwarn(warning, warn) {
  const aboutStyle = ['THIS_IS_UNDEFINED', 'CIRCULAR_DEPENDENCY'].includes(warning.code);
  if (!aboutStyle || !`${warning.id ?? warning.ids}`.includes('node_modules')) warn(warning);
}

const forBundlers = {
  input: [
    'src/index.ts',
    'src/core.ts',
    'src/backends/index.ts',
    'src/sound/index.ts',
    'src/controls.ts',
    'src/recorder.ts',
    'src/breaks.ts',
    'src/sound/device/capture-worklet.ts',
    'src/backends/ffmpeg/index.ts',
    'src/frameworks/react/index.ts',
    'src/frameworks/jsx-on-server.ts',
  ],
  external: (id) => packages.some((name) => id === name || id.startsWith(`${name}/`)),
  output: {
    dir: 'lib',
    preserveModules: true,
    preserveModulesRoot: 'src',
    sourcemap: true,
    // Rollup drops directives, and React's server components need this one.
    banner: ({ fileName }) => (fileName.startsWith('frameworks/react/') ? "'use client';" : ''),
  },
  plugins: [
    clean('lib'),
    workersAsText(),
    copyToLib('frameworks/vue.d.ts'),
    typescript({ noEmitOnError: true }),
    minifyTemplates({ failOnError: true }),
  ],
};

/** Reads `lib/` with its source maps, so that those of `dist/` lead to `src/`. */
const libWithMaps = {
  name: 'lib-with-maps',
  load: (id) =>
    id.startsWith(resolve('lib')) && existsSync(`${id}.map`)
      ? { code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') }
      : null,
};

// Bundled from the first build, so that both ship the same code.
const forBrowsers = {
  input: {
    'media-ctrl': 'lib/index.js',
    sound: 'lib/sound/index.js',
    controls: 'lib/controls.js',
    recorder: 'lib/recorder.js',
    breaks: 'lib/breaks.js',
    ffmpeg: 'lib/backends/ffmpeg/index.js',
  },
  preserveEntrySignatures: 'allow-extension',
  onwarn,
  output: {
    dir: 'dist',
    chunkFileNames: 'chunks/[name]-[hash:7].js',
    sourcemap: true,
  },
  plugins: [
    clean('dist'),
    patches(),
    cssAsText(),
    playerEntry(resolve('lib/index.js'), 'media-ctrl'),
    ownHelpers([
      [/lib.sound\W/, /\/util\/(?!bytes)/],
      [/ffmpeg.index\.js/, /io\//],
    ]),
    libWithMaps,
    workerFiles(),
    lazyImports('media-ctrl'),
    nodeResolve({ browser: true }),
    // Shaka and chardet have no ES module.
    commonjs({ include: /shaka-player|chardet/, strictRequires: false, sourceMap: false }),
    minify(),
    notices('THIRD-PARTY-NOTICES.txt'),
    customData('vscode.html-custom-data.json'),
    reportSize('media-ctrl.js'),
  ],
};

// Last, as it points the first build's imports at what it writes.
const vendorForBundlers = {
  onwarn,
  preserveEntrySignatures: 'allow-extension',
  output: { dir: 'lib/vendor' },
  // Not minified, which would drop the annotations by which an app's bundler leaves out unused formats.
  plugins: [vendor(), patches(), cssAsText(), nodeResolve({ browser: true }), notices('THIRD-PARTY-NOTICES.txt')],
};

export default [forBundlers, forBrowsers, vendorForBundlers];
