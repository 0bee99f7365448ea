import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { chromeOptions, firefoxOptions } from '../scripts/browsers.mjs';
import { serveFolders } from '../scripts/demo-server.mjs';
import { lendSoundCard } from '../scripts/sound-card.mjs';

/** For the media that a bench makes. `CLIPS` names a folder that keeps it. */
export const clipsFolder = process.env.CLIPS ?? mkdtempSync(join(tmpdir(), 'bench-'));
if (!process.env.CLIPS) process.on('exit', () => rmSync(clipsFolder, { recursive: true }));

/** An empty page that has the kit and is served `folder`, in Chromium, or with `--firefox` in that. Each answer comes `latency` ms late. */
export async function openBench(folder, { latency = 0, onRequest } = {}) {
  const isFirefox = process.argv.includes('--firefox');
  if (isFirefox) await lendSoundCard();
  const serve = serveFolders({ '/': folder });
  const files = (request, response) => {
    onRequest?.(request, response);
    setTimeout(serve, latency, request, response);
  };
  const server = createServer((request, response) =>
    request.url === '/'
      ? response.writeHead(200, { 'Content-Type': 'text/html' }).end('<body>')
      : files(request, response),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const options = isFirefox ? firefoxOptions() : await chromeOptions();
  const browser = await puppeteer.launch({ ...options, protocolTimeout: 600_000 });
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.evaluate(async () => void (await import('/dist/media-ctrl.js')));
  const close = () => browser.close().then(() => server.close().closeAllConnections());
  return { browser, page, close };
}
