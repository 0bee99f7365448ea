import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const LAYERS = ['elements', 'player', 'backends', 'captions', 'sound', 'frameworks'];

/** Forbids the files under `src/FOLDER` to import, also lazily, from any layer but their own and the `allowed` ones. */
function importsOnly(folder, allowed, more = []) {
  const forbidden = LAYERS.filter((layer) => layer !== folder.split('/')[0] && !allowed.includes(layer));
  const path = String.raw`/^[.].*\u002F(${forbidden.join('|')})\u002F|^([.][.]\u002F)+index[.]js$/`;
  const message = 'Imports point one way: elements → player ← backends → sound.';
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-syntax': ['error', { selector: `[source.value=${path}]`, message }, ...more] },
  };
}

export default defineConfig(
  globalIgnores(['**/dist', 'lib', 'storybook-static']),
  js.configs.recommended,
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: [
      '**/*.js',
      'test/{node,long}/**',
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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Reporters are plain functions, made to be passed around.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  // Vue is not installed here, so its example checks the types.
  { files: ['src/frameworks/vue.d.ts'], extends: [typescript.configs.disableTypeChecked] },
  { files: ['{examples,test/examples}/**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  importsOnly('sound', []),
  importsOnly('player', []),
  importsOnly('captions', []),
  importsOnly('backends', ['player', 'sound']),
  importsOnly('elements', ['player', 'captions']),
  importsOnly('elements/media-ctrl-recorder', ['sound']),
  importsOnly(
    'elements/media-player-controls',
    ['player'],
    [
      {
        selector: String.raw`[source.value=/\u002F(media-ctrl\u002F|player\u002F(?!events))/][importKind!='type']`,
        message: 'The controls know only the public face of <media-ctrl>.',
      },
    ],
  ),
);
