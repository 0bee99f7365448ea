import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycle } from './scripts/eslint/no-import-cycle.mjs';

/** For each folder of `src/`, the others that it may import. */
const MAY_IMPORT = {
  elements: ['controls', 'player', 'captions'],
  controls: ['player'],
  player: [],
  playback: ['player', 'captions', 'sound'],
  backends: ['playback', 'player', 'captions', 'sound'],
  captions: ['player'],
  sound: [],
};
const LAYERS = [...Object.keys(MAY_IMPORT), 'frameworks'];

/** Forbids the files under `src/FOLDER` to import, also lazily, from any layer but their own and the `allowed` ones. */
function importsOnly(folder, allowed, more = []) {
  const forbidden = LAYERS.filter((layer) => layer !== folder.split('/')[0] && !allowed.includes(layer));
  const path = String.raw`/^([.][.]\u002F)+((${forbidden.join('|')})\u002F|(index|core|controls|recorder)[.]js$)/`;
  const message = 'Imports point one way: elements → controls → player ← playback ← backends.';
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-syntax': ['error', { selector: `[source.value=${path}]`, message }, ...more] },
  };
}

const ONLY_THE_PUBLIC_FACE = {
  selector: String.raw`[source.value=/\u002F(media-ctrl\u002F|player\u002F(?!(backend|errors|events|frames)[.]))/]`,
  message: 'Controls know a player only as a Controllable.',
};

const CONTROL_TAGS = [
  'media-player-controls',
  'media-ctrl-button',
  'media-ctrl-timeline',
  'media-ctrl-time',
  'media-ctrl-volume',
];

const BROWSER_SNIFFING = ['userAgent', 'userAgentData', 'vendor', 'platform'].map((property) => ({
  object: 'navigator',
  property,
  message: 'Name the fault in the folder’s quirks.ts.',
}));

export default defineConfig(
  globalIgnores(['**/dist', 'lib', 'storybook-static']),
  js.configs.recommended,
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: [
      '**/*.js',
      'test/{node,long,stories}/**',
      'test/examples/**',
      'test/support/**',
      'bench/**',
      'scripts/screenshot.mjs',
    ],
    languageOptions: { globals: globals.browser },
  },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.mocha } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: {
      'local/no-import-cycle': 'error',
      'no-cond-assign': ['error', 'always'],
      'no-nested-ternary': 'error',
      'no-restricted-properties': ['error', ...BROWSER_SNIFFING],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Reporters are plain functions, made to be passed around.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  { files: ['src/util/browser.ts'], rules: { 'no-restricted-properties': 'off' } },
  // Vue is not installed here, so its example checks the types.
  { files: ['src/frameworks/vue.d.ts'], extends: [typescript.configs.disableTypeChecked] },
  { files: ['{examples,test/examples,test/types}/**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => importsOnly(folder, allowed)),
  importsOnly('controls', MAY_IMPORT.controls, [ONLY_THE_PUBLIC_FACE]),
  ...CONTROL_TAGS.map((tag) => importsOnly(`elements/${tag}`, ['controls'], [ONLY_THE_PUBLIC_FACE])),
  importsOnly('elements/media-ctrl-recorder', ['controls', 'sound']),
);
