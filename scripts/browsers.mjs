import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const onPath = (...names) =>
  names.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));

function installedChrome() {
  const programFolders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap(
    (name) => process.env[name] ?? [],
  );
  return [
    ...onPath('google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...programFolders.map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe')),
  ].find(existsSync);
}

/** On Linux a Chromium comes inside an npm package. Elsewhere Chrome for Testing is downloaded once. */
async function obtainChrome() {
  if (process.platform === 'linux' && process.arch === 'x64') {
    const { default: chromium } = await import('@sparticuz/chromium');
    const executablePath = await chromium.executablePath();
    try {
      execFileSync(executablePath, ['--version'], { stdio: 'ignore' });
    } catch {
      // A bare system lacks NSS, which the package also carries.
      const entry = import.meta.resolve('@sparticuz/chromium');
      const { inflate } = await import(new URL('lambdafs.js', entry));
      const archive = new URL('../../bin/al2023.tar.br', entry);
      process.env.LD_LIBRARY_PATH = join(await inflate(archive.pathname), 'lib');
    }
    return { executablePath, headless: 'shell' };
  }
  const { install, resolveBuildId, detectBrowserPlatform } = await import('@puppeteer/browsers');
  const buildId = await resolveBuildId('chrome', detectBrowserPlatform(), 'stable');
  const { executablePath } = await install({
    browser: 'chrome',
    buildId,
    cacheDir: join(homedir(), '.cache/puppeteer'),
  });
  return { executablePath };
}

/** Puppeteer's launch options for `CHROME_PATH`, a Chrome on this machine, or one that is fetched. */
export async function chromeOptions(args = []) {
  const found = process.env.CHROME_PATH || installedChrome();
  if (found && !existsSync(found)) throw new Error(`CHROME_PATH names ${found}, which does not exist.`);
  return {
    ...(found ? { executablePath: found } : await obtainChrome()),
    args: [
      '--autoplay-policy=no-user-gesture-required',
      '--disable-background-networking',
      '--disable-component-update',
      '--use-fake-device-for-media-stream',
      '--use-fake-ui-for-media-stream',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...args,
    ],
  };
}

/** Puppeteer's launch options for `FIREFOX_PATH` or a Firefox on the `PATH`. */
export function firefoxOptions() {
  const executablePath = process.env.FIREFOX_PATH || onPath('firefox', 'firefox-esr').find(existsSync);
  if (!executablePath) throw new Error('Firefox was not found. Install it, or set FIREFOX_PATH.');
  return {
    browser: 'firefox',
    executablePath,
    args: [],
    extraPrefsFirefox: {
      'media.autoplay.default': 0,
      'media.navigator.streams.fake': true,
      'media.navigator.permission.disabled': true,
    },
  };
}
