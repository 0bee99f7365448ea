import { chromeLauncher } from '@web/test-runner';
import { sendKeysPlugin, sendMousePlugin } from '@web/test-runner-commands/plugins';
import { chromeOptions, firefoxOptions } from './scripts/browsers.mjs';
import { webkitLauncher } from './scripts/webkit-launcher.mjs';
import { browserCommands } from './test/support/browser-commands.mjs';
import { kitServer } from './test/support/kit-server.mjs';
import { mediaServer } from './test/support/media-server.mjs';

const LAUNCHERS = {
  chrome: async () => chromeLauncher({ launchOptions: await chromeOptions() }),
  firefox: () => Object.assign(chromeLauncher({ launchOptions: firefoxOptions() }), { name: 'Firefox' }),
  webkit: webkitLauncher,
};

const isLong = process.env.npm_lifecycle_event === 'test:model';
const modelSettings = (context, next) =>
  context.path === '/model-settings' ? (context.body = { long: isLong, seed: Number(process.env.SEED ?? 1) }) : next();

export default {
  files: 'test/browser/**/*.test.js',
  nodeResolve: true,
  // With this address as the page's, `localhost` is a second origin on the same server.
  hostname: '127.0.0.1',
  // A page in the background gets no frames, no focus and no keys.
  concurrency: 1,
  browsers: [await LAUNCHERS[process.env.TEST_BROWSER ?? 'chrome']()],
  plugins: [sendKeysPlugin(), sendMousePlugin(), browserCommands],
  middleware: [mediaServer, kitServer, modelSettings],
  testFramework: { config: { timeout: 20_000, grep: process.env.TEST_GREP } },
  testsFinishTimeout: isLong ? 3_600_000 : 600_000,
  filterBrowserLogs: ({ args }) => !String(args[0]).startsWith('Lit is in dev mode'),
};
