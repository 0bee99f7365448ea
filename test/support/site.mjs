import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { after } from 'node:test';
import puppeteer from 'puppeteer-core';
import sirv from 'sirv';
import { chromeOptions } from '../../scripts/browsers.mjs';

export const KIT = '<script type="module" src="/dist/media-ctrl.js"></script>';
export const KIT_WITH_FFMPEG = `<script type="module">
  import { ffmpegBackend } from '/dist/ffmpeg.js';
  import { registerBackend } from '/dist/media-ctrl.js';
  const core = '/node_modules/@ffmpeg/core/dist/esm/ffmpeg-core';
  registerBackend(ffmpegBackend({ coreURL: core + '.js', wasmURL: core + '.wasm' }));
</script>`;
export const PLAY = 'media-ctrl >>> [part~=play-button]:enabled';

/** Waits until a function of the page's first player holds. */
export const until = (page, holds, ...values) =>
  page.waitForFunction(`(${holds})(document.querySelector('media-ctrl'), ...${JSON.stringify(values)})`);

/** `waitForSelector` looks again only when the document changes, and so misses what happens in a shadow root. */
export async function appearsInShadow(page, selector) {
  const patience = AbortSignal.timeout(page.getDefaultTimeout());
  while (!(await page.$(selector))) {
    if (patience.aborted) throw new Error(`${selector} did not appear.`);
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
}

/** A browser for the tests that need whole pages. It closes with the test file. */
export async function launch(args) {
  const browser = await puppeteer.launch(await chromeOptions(args));
  after(() => browser.close());
  return browser;
}

/** Opens `body` on a server of the project's files, and lists what the page requests and throws. */
export async function openPage(test, browser, body, host = '127.0.0.1') {
  const files = sirv(join(import.meta.dirname, '../..'), { dev: true });
  const requests = [];
  const server = createServer((request, response) => {
    if (request.url === '/favicon.ico') return response.writeHead(204).end();
    if (request.url === '/') {
      return response.writeHead(200, { 'Content-Type': 'text/html' }).end(`<!doctype html><body>${body}`);
    }
    const entry = { url: request.url, destination: request.headers['sec-fetch-dest'], open: true };
    requests.push(entry);
    response.on('close', () => (entry.open = false));
    files(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  test.after(async () => {
    await page.close();
    server.close().closeAllConnections();
  });
  await page.goto(`http://${host}:${server.address().port}/`);
  return { page, requests, errors };
}
