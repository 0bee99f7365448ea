import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { test } from 'node:test';
import { ESLint } from 'eslint';
import ts from 'typescript';
import typescript from 'typescript-eslint';

const PAGES = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

test('the package imports in Node, with no DOM', async () => {
  const { MediaCtrl, MEDIASTATE_PLAYING } = await import('media-ctrl');
  assert.equal(typeof (await import('media-ctrl/ffmpeg')).ffmpegBackend, 'function');
  assert.equal(typeof (await import('media-ctrl/recorder')).MediaCtrlRecorder, 'function');
  assert.equal(typeof (await import('media-ctrl/controls')).MediaCtrlButton, 'function');
  assert.deepEqual([typeof MediaCtrl, MEDIASTATE_PLAYING], ['function', 'playing']);
});

test('the docs name everything that the manifest lists', () => {
  const docs = PAGES.filter((page) => page.startsWith('docs'))
    .map((page) => readFileSync(page, 'utf8'))
    .join();
  const names = JSON.parse(readFileSync('custom-elements.json', 'utf8'))
    .modules.flatMap(({ declarations }) => declarations)
    .filter(({ tagName }) => tagName !== 'media-ctrl-recorder')
    .flatMap((element) =>
      ['attributes', 'members', 'events', 'cssParts', 'cssProperties'].flatMap((kind) => element[kind] ?? []),
    )
    .map(({ name }) => name);
  assert.ok(names.length > 100);
  assert.deepEqual(
    names.filter((name) => !docs.includes(`\`${name}`)),
    [],
  );
});

test('the custom data for VS Code has every tag, with its attributes', () => {
  const { version, tags } = JSON.parse(readFileSync('dist/vscode.html-custom-data.json', 'utf8'));
  const folders = readdirSync('src/elements').filter((name) => !name.includes('.'));
  assert.deepEqual([version, tags.map(({ name }) => name).sort()], [1.1, folders.sort()]);
  const attribute = (wanted) =>
    tags.find(({ name }) => name === 'media-ctrl').attributes.find(({ name }) => name === wanted);
  assert.deepEqual([attribute('loop').valueSet, attribute('locked-from').valueSet], ['v', undefined]);
  assert.match(attribute('locked-from').description, /played/);
});

test('the snippets of the docs are the examples’ own code', () => {
  const unindented = (text) => text.replace(/^ +/gm, '');
  const snippets = PAGES.flatMap((page) => [
    ...readFileSync(page, 'utf8').matchAll(/<!-- (examples\S+) -->\s+```\w+\n(.*?)```/gs),
  ]);
  assert.equal(snippets.length, 6);
  for (const [, path, code] of snippets)
    assert.ok(unindented(readFileSync(path, 'utf8')).includes(unindented(code)), path);
});

test('every link of the docs leads to a file of the package, and to a heading in it', () => {
  const shipped = ['README.md', ...JSON.parse(readFileSync('package.json', 'utf8')).files];
  const anchorsOf = (page) =>
    [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = PAGES.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/(?:\]\(|<img src="(?=docs))(?!https:)([^)"#]*)#?([^)"]*)/g)].map(
      ([, path, anchor]) => ({
        page,
        target: path ? join(dirname(page), path) : page,
        anchor,
      }),
    ),
  );
  const works = ({ target, anchor }) =>
    shipped.includes(target.split(sep)[0]) && existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
  assert.ok(links.length > 100);
  assert.deepEqual(
    links.filter((link) => !works(link)),
    [],
  );
});

test('the linter holds the direction of imports', async () => {
  const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });
  const isRefused = async (folder, code) => {
    const [{ messages }] = await eslint.lintText(code, { filePath: `src/${folder}/example.ts` });
    return messages.some(({ ruleId }) => ruleId === 'no-restricted-syntax');
  };
  assert.equal(await isRefused('backends', "import '../player/player.js';"), true);
  assert.equal(await isRefused('mse', "void import('../backends/image/index.js');"), true);
  assert.equal(await isRefused('sound', "export * from '../player/errors.js';"), true);
  assert.equal(await isRefused('elements/media-player-controls', "import '../../player/player.js';"), true);
  assert.equal(await isRefused('backends', "import '../util/errors.js';"), false);
  assert.equal(await isRefused('controls', "export type * from '../elements/media-ctrl/media-ctrl.js';"), true);
  assert.equal(await isRefused('controls', "import '../player/player.js';"), true);
  assert.equal(await isRefused('video', "import '../backends/native/index.js';"), true);
  assert.equal(await isRefused('io', "import '../probe/probe.js';"), true);
  assert.equal(await isRefused('backends', "import '../video/quirks.js';"), false);
});

test('the linter refuses import cycles, also of types, and browser sniffing outside the quirks', async () => {
  const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });
  const brokenRules = async (filePath, code) =>
    (await eslint.lintText(code, { filePath }))[0].messages.map(({ ruleId }) => ruleId);
  const ofPlayer = "export type { Player } from './player.js';";
  assert.deepEqual(await brokenRules('src/player/holds.ts', ofPlayer), ['local/no-import-cycle']);
  assert.deepEqual(await brokenRules('src/player/example.ts', ofPlayer), []);
  const sniffing = 'export const agent: string = navigator.userAgent;';
  assert.deepEqual(await brokenRules('src/video/example.ts', sniffing), ['no-restricted-properties']);
  assert.deepEqual(await brokenRules('src/util/browser.ts', sniffing), []);
});

test('the linter holds extensions to what the package exports', async () => {
  const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });
  const isAllowed = async (code) =>
    !(await eslint.lintText(code, { filePath: 'src/extensions/example/example.ts' }))[0].messages.some(
      ({ ruleId }) => ruleId === 'no-restricted-syntax',
    );
  const allowed = [
    "import type { Hooks } from '../../core.js';",
    "import { MediaStopEvent } from '../../player/events.js';",
    "import { once } from '../../util/once.js';",
    "import { own } from './own.js';",
  ];
  const refused = [
    "import type { Player } from '../../player/player.js';",
    "import { lock } from '../lock/lock.js';",
    "void import('../../io/source.js');",
    'player._access;',
  ];
  for (const code of [...allowed, ...refused]) assert.equal(await isAllowed(code), allowed.includes(code), code);
});

test('subclasses of the three tags pass the type checker against the package', () => {
  const program = ts.createProgram(['test/types/subclasses.ts'], {
    strict: true,
    noImplicitOverride: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  });
  const errors = ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText);
  assert.deepEqual(errors, []);
});
