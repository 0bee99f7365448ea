import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycle } from './scripts/eslint/no-import-cycle.mjs';

/** The folders of `src/`. Each may import from those after it. */
const LAYERS =
  'frameworks elements extensions controls player backends video mse frames waveform live tracks probe io sound util'.split(
    ' ',
  );
/** Any folder may import the types of the contracts of backends and extensions, which leave no trace in the build. */
const CONTRACT = String.raw`[importKind=type][source.value=/\u002Fplayer\u002F(backend|extension|frames)[.]js$/]`;

const ONLY_IN_QUIRKS = {
  selector: String.raw`[source.value=/util\u002Fbrowser[.]js$/]`,
  message: 'Name the fault in the folder’s quirks.ts.',
};

/** Forbids the files under `src/FOLDER` to import, also lazily, from the folders above their own. */
function importsDownward(folder, more = []) {
  const above = LAYERS.slice(0, LAYERS.indexOf(folder.split('/')[0]))
    // `sound/` has an `io/` of its own, which is one level nearer.
    .map((layer) => (folder === 'sound' && layer === 'io' ? String.raw`[.][.]\u002Fio` : layer));
  const path = String.raw`/^([.][.]\u002F)+((${above.join('|')})\u002F|(index|core|controls|recorder|breaks)[.]js$)/`;
  const rule = {
    selector: `[source.value=${path}]:not(${CONTRACT})`,
    message: `Imports point down: ${LAYERS.join(', ')}.`,
  };
  return [
    { files: [`src/${folder}/**`], rules: { 'no-restricted-syntax': ['error', rule, ONLY_IN_QUIRKS, ...more] } },
    { files: [`src/${folder}/quirks.ts`], rules: { 'no-restricted-syntax': ['error', rule] } },
  ];
}

const ONLY_THE_PUBLIC_FACE = {
  selector: String.raw`[source.value=/\u002F(media-ctrl\u002F|player\u002F(?!(backend|events|extension|frames)[.]))/]`,
  message: 'Controls know a player only as a Controllable.',
};

/** An extension has what a page has: the package's types and events, its own folder, and `util/`. */
const ONLY_PUBLIC_IMPORTS = [
  {
    selector: String.raw`[source.value]:not([source.value=/^([.]\u002F|[.][.]\u002F[.][.]\u002F(util\u002F|player\u002F(events|constants)[.]js$))/], [importKind=type][source.value="../../core.js"])`,
    message: 'Extensions import only what the package exports, and util/.',
  },
  { selector: 'Identifier[name=/^_./]', message: 'Members that begin with _ are not public.' },
  ONLY_IN_QUIRKS,
];

const CONTROL_TAGS = [
  'media-player-controls',
  'media-ctrl-button',
  'media-ctrl-timeline',
  'media-ctrl-time',
  'media-ctrl-transcript',
  'media-ctrl-volume',
  'media-ctrl-info',
  'media-ctrl-playlist',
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
      'scripts/make-animation-fixtures.mjs',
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
  ...LAYERS.slice(1).map((folder) => importsDownward(folder)),
  { files: ['src/extensions/**'], rules: { 'no-restricted-syntax': ['error', ...ONLY_PUBLIC_IMPORTS] } },
  {
    files: ['src/extensions/*/quirks.ts'],
    rules: { 'no-restricted-syntax': ['error', ...ONLY_PUBLIC_IMPORTS.filter((rule) => rule !== ONLY_IN_QUIRKS)] },
  },
  importsDownward('controls', [ONLY_THE_PUBLIC_FACE]),
  ...CONTROL_TAGS.map((tag) => importsDownward(`elements/${tag}`, [ONLY_THE_PUBLIC_FACE])),
);
