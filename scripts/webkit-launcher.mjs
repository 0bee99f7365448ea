import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { machine, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { webDriverPage } from './webdriver-page.mjs';

const BINARY = process.env.WEBKIT_PATH ?? `/usr/lib/${machine()}-linux-gnu/webkit2gtk-4.1/MiniBrowser`;
const ARGS = ['--automation', '--autoplay-policy=allow', '--enable-mock-capture-devices=true'];
/** The size that Puppeteer gives the pages of the other browsers. */
const VIEWPORT = { width: 800, height: 600 };
/** Other browsers lack these, and with them GStreamer would leave our backends untried. */
const RARE_FORMATS =
  `adpcmdec aiffparse auparse avidemux flvdemux mpegpsdemux tsdemux asfdemux a52dec dtsdec libde265dec mpeg2dec
  theoradec avdec_ac3 avdec_ac3_fixed avdec_eac3 avdec_dca avdec_alac avdec_h265 avdec_mpeg2video avdec_mpegvideo avdec_mpeg4
  avdec_prores avdec_adpcm_ms avdec_adpcm_ima_wav avdemux_aiff avdemux_gif`.split(/\s+/);
const POLL_MS = 50;
const FROZEN_MS = 15_000;

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts WebKitGTK's MiniBrowser under WebDriver, on an X display of its own so that it always has the focus. */
export async function launchWebKit({ hasAllFormats = false } = {}) {
  if (!existsSync(BINARY)) throw new Error('WebKitGTK was not found. Install webkit2gtk-driver, or set WEBKIT_PATH.');
  const home = mkdtempSync(join(tmpdir(), 'webkit-'));
  const children = [];
  const start = (command, args, options) =>
    children[children.push(spawn(command, args, { stdio: 'ignore', ...options })) - 1];
  const close = () => {
    process.off('exit', close);
    // Without their display the browser's processes end too.
    for (const child of children) child.kill();
    rmSync(home, { recursive: true, force: true, maxRetries: 3 });
  };
  process.on('exit', close);

  const xvfb = start('Xvfb', ['-displayfd', '1', '-screen', '0', '1280x800x24'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const display = String(await once(xvfb.stdout, 'data')).trim();
  const env = { ...process.env, DISPLAY: `:${display}`, XDG_DATA_HOME: home, NO_AT_BRIDGE: '1' };
  // On PulseAudio's null sink, GStreamer's clock starts as late as the element has been paused for.
  const ranks = ['fakeaudiosink:MAX', ...(hasAllFormats ? [] : RARE_FORMATS.map((name) => `${name}:NONE`))];
  env.GST_PLUGIN_FEATURE_RANK = ranks.join();
  const port = await freePort();
  const driver = start('WebKitWebDriver', [`--port=${port}`], { env });

  async function request(path, body, method = body ? 'POST' : 'GET') {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebDriver: ${value.error}. ${value.message}`);
    return value;
  }
  while (driver.exitCode === null && !(await request('/status').catch(() => false))) await sleep(POLL_MS);
  const alwaysMatch = { pageLoadStrategy: 'none', 'webkitgtk:browserOptions': { binary: BINARY, args: ARGS } };
  const { sessionId } = await request('/session', { capabilities: { alwaysMatch } });
  const send = (path, ...rest) => request(`/session/${sessionId}${path}`, ...rest);

  const script = 'return [outerWidth - innerWidth, outerHeight - innerHeight]';
  const [frameWidth, frameHeight] = await send('/execute/sync', { script, args: [] });
  await send('/window/rect', { width: VIEWPORT.width + frameWidth, height: VIEWPORT.height + frameHeight });
  return { send, page: webDriverPage(send), close };
}

/** A deadlock in GStreamer stops the page's thread, so that no test times out. The runner sees this as a crash. */
function closeIfFrozen({ send, close }) {
  let isAsking = false;
  return setInterval(() => {
    if (isAsking) return close();
    isAsking = true;
    void Promise.allSettled([send('/execute/sync', { script: '', args: [] })]).then(() => (isAsking = false));
  }, FROZEN_MS);
}

/** A launcher for the test runner, to be used in a pool. Each test file gets a new browser. */
export function webkitLauncher() {
  let browser;
  let watch;
  const stop = async () => {
    clearInterval(watch);
    browser?.close();
    browser = undefined;
    return {};
  };
  return {
    initialize() {},
    async startSession(id, url) {
      // Only the page says which file it runs.
      const hasAllFormats = (await (await fetch(url)).text()).includes('/all-formats.test.js');
      browser = await launchWebKit({ hasAllFormats });
      await browser.send('/url', { url });
      watch = closeIfFrozen(browser);
    },
    stopSession: stop,
    stop,
    isActive: () => !!browser,
    // The runner asks when the page has gone silent, and takes no answer for a crash.
    getBrowserUrl: () => browser?.send('/url').catch(() => undefined),
    getPage: () => browser.page,
  };
}
