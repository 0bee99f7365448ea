import { readFileSync, rmSync } from 'node:fs';
import minifyTemplates from '@lit-labs/rollup-plugin-minify-html-literals';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { minify } from './scripts/rollup/minify.mjs';
import { reportSize } from './scripts/rollup/report-size.mjs';
import { standaloneChunks } from './scripts/rollup/standalone-chunks.mjs';
import { workers } from './scripts/rollup/workers.mjs';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const clean = (folder) => ({ name: 'clean', renderStart: () => rmSync(folder, { recursive: true, force: true }) });

const forBundlers = {
  input: [
    'src/index.ts',
    'src/sound/index.ts',
    'src/recorder.ts',
    'src/sound/device/capture-worklet.ts',
    'src/backends/ffmpeg/index.ts',
    'src/backends/ffmpeg/worker.ts',
  ],
  external: (id) => Object.keys(dependencies).some((name) => id === name || id.startsWith(`${name}/`)),
  output: { dir: 'lib', preserveModules: true, preserveModulesRoot: 'src', sourcemap: true },
  plugins: [clean('lib'), typescript({ noEmitOnError: true }), minifyTemplates({ failOnError: true })],
};

// Bundled from the first build, so that both ship the same code.
const forBrowsers = {
  input: {
    'media-ctrl': 'lib/index.js',
    sound: 'lib/sound/index.js',
    recorder: 'lib/recorder.js',
    ffmpeg: 'lib/backends/ffmpeg/index.js',
  },
  onwarn(warning, warn) {
    const aboutStyle = ['THIS_IS_UNDEFINED', 'CIRCULAR_DEPENDENCY'].includes(warning.code);
    if (!aboutStyle || !`${warning.id ?? warning.ids}`.includes('node_modules')) warn(warning);
  },
  output: { dir: 'dist', chunkFileNames: 'chunks/[name]-[hash].js', sourcemap: true },
  plugins: [
    clean('dist'),
    standaloneChunks('lib/index.js'),
    workers(),
    // Shaka ships as a script that fills `exports` where there is one.
    {
      name: 'shaka',
      transform: (code, id) =>
        id.includes('shaka-player')
          ? { code: `const exports = {};${code}\nexport default exports;`, map: { mappings: '' } }
          : null,
    },
    nodeResolve({ browser: true }),
    minify('media-ctrl.js'),
    reportSize('media-ctrl.js'),
  ],
};

export default [forBundlers, forBrowsers];
