// Adds up the gzipped code that a page with the default bar fetches, from the script tag and from a Vite build.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import puppeteer from 'puppeteer-core';
import { build } from 'vite';
import { chromeOptions } from '../scripts/browsers.mjs';
import { serveFolders } from '../scripts/demo-server.mjs';

const PLAY_MS = 5000;
const HOVER_MS = 2000;
const FILES = {
  MP4: 'examples/demo/media/dusk.mp4',
  WebM: 'test/fixtures/clip.webm',
  'MP3 with tags': 'test/fixtures/song.mp3',
  'M4A with tags': 'test/fixtures/song.m4a',
  'FLAC with tags': 'test/fixtures/song.flac',
  'MP3 with tags and chapters': 'examples/demo/media/afternoon.mp3',
};

const project = join(import.meta.dirname, '..');
const app = mkdtempSync(join(tmpdir(), 'size-'));
writeFileSync(join(app, 'index.html'), `<!doctype html><script type="module">import 'media-ctrl';</script>`);
const alias = { 'media-ctrl': join(project, 'lib/index.js') };
await build({ root: app, logLevel: 'error', resolve: { alias }, build: { chunkSizeWarningLimit: Infinity } });

const HEADS = {
  'Script tag': '<!doctype html><script type="module" src="/dist/media-ctrl.js"></script>',
  Vite: readFileSync(join(app, 'dist/index.html'), 'utf8'),
};
const serve = serveFolders({ '/assets/': join(app, 'dist/assets'), '/': project });
let html;
let sent;
const server = createServer((request, response) => {
  const { url } = request;
  if (url === '/') return response.writeHead(200, { 'Content-Type': 'text/html' }).end(html);
  if (url.endsWith('.js')) sent.push(join(url.startsWith('/assets/') ? join(app, 'dist') : project, url));
  serve(request, response);
});
await once(server.listen(0, '127.0.0.1'), 'listening');

function takeKilobytes() {
  const bytes = sent.splice(0).reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  return Math.round(bytes / 100) / 10;
}

const browser = await puppeteer.launch(await chromeOptions());
const table = {};
for (const [way, head] of Object.entries(HEADS)) {
  for (const [kind, file] of Object.entries(FILES)) {
    [html, sent] = [`${head}<media-ctrl controls loop src="/${file}"></media-ctrl>`, []];
    const context = await browser.createBrowserContext();
    const page = await context.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.$eval('media-ctrl', (player) => player.play());
    await sleep(PLAY_MS);
    (table[kind] ??= {})[way] = takeKilobytes();
    if (kind === 'MP4') {
      await page.hover('media-ctrl >>> [part=timeline]');
      await sleep(HOVER_MS);
      (table['The first hover over its timeline'] ??= {})[way] = takeKilobytes();
    }
    await context.close();
  }
}
console.table(table);
await browser.close();
server.close().closeAllConnections();
rmSync(app, { recursive: true });
