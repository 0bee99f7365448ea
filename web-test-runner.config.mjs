import { availableParallelism } from 'node:os';
import { chromeLauncher, defaultReporter } from '@web/test-runner';
import { sendKeysPlugin, sendMousePlugin } from '@web/test-runner-commands/plugins';
import { chromeOptions, firefoxOptions } from './scripts/browsers.mjs';
import { crashReporter } from './scripts/crash-reporter.mjs';
import { poolLauncher } from './scripts/pool-launcher.mjs';
import { webkitLauncher } from './scripts/webkit-launcher.mjs';
import { browserCommands } from './test/support/browser-commands.mjs';
import { kitServer } from './test/support/kit-server.mjs';
import { liveServer } from './test/support/live-server.mjs';
import { mediaServer } from './test/support/media-server.mjs';

const pool = (name, launchOptions) => poolLauncher(name, () => chromeLauncher({ launchOptions }));
const LAUNCHERS = {
  chrome: async () => pool('Chrome', await chromeOptions()),
  firefox: () => pool('Firefox', firefoxOptions()),
  webkit: () => poolLauncher('WebKit', webkitLauncher),
};

const browser = process.env.TEST_BROWSER ?? 'chrome';

// The tests spend much of their time waiting for media to play. More than this only makes each of them late.
const FILES_PER_CORE = { chrome: 2, firefox: 1, webkit: 2 };
const concurrency = Math.max(1, Math.floor(FILES_PER_CORE[browser] * Math.min(availableParallelism(), 4)));

// The longest start first, so that none is left to run alone at the end.
const FILES = {
  chrome: [
    'test/browser/{conformance,step,formats,model}/**/*.test.js',
    'test/browser/**/*.test.js',
    '!test/browser/webkit/*',
  ],
  // What runs on the mock backend, or checks the package or axe's rules, does not depend on the engine.
  firefox: [
    'test/long/{steps,outages}.test.js',
    'test/browser/{conformance,step,formats}/**/*.test.js',
    'test/browser/**/*.test.js',
    '!test/browser/{webkit,model,extensions,subclassing}/*',
    '!test/browser/{accessibility,docs}.test.js',
  ],
  webkit: [
    'test/browser/{conformance,webkit,step}/**/*.test.js',
    'test/browser/{captions,controls,descriptions,extensions,iphone,listening,review,sound,time}/*.test.js',
    'test/browser/{breaks/playback,image*,recorder,size}.test.js',
  ],
};

/** GStreamer has races that a bare `<video>` shows too, and that the kit cannot all prevent. docs/browsers.md lists them. */
const retries = browser === 'webkit' ? 2 : 0;

const isLong = process.env.npm_lifecycle_event === 'test:model';
const modelSettings = (context, next) =>
  context.path === '/model-settings' ? (context.body = { long: isLong, seed: Number(process.env.SEED ?? 1) }) : next();

export default {
  files: FILES[browser],
  nodeResolve: true,
  // With this address as the page's, `localhost` is a second origin on the same server.
  hostname: '127.0.0.1',
  concurrency,
  browsers: [await LAUNCHERS[browser]()],
  reporters: [defaultReporter(), crashReporter],
  plugins: [sendKeysPlugin(), sendMousePlugin(), browserCommands],
  middleware: [mediaServer, liveServer, kitServer, modelSettings],
  testFramework: { config: { timeout: 20_000, retries, grep: process.env.TEST_GREP } },
  testsFinishTimeout: isLong ? 3_600_000 : 600_000,
  filterBrowserLogs: ({ args }) => !String(args[0]).startsWith('Lit is in dev mode'),
};
