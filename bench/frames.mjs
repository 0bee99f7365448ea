// Frame steps and previews beside a bare <video> that seeks, in Chromium and Firefox. Needs ffmpeg.
// An argument picks among the browsers and the measures, as a pattern. CLIPS names a folder that keeps the clips.
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { chromeOptions, firefoxOptions } from '../scripts/browsers.mjs';
import { serveFolders } from '../scripts/demo-server.mjs';
import { ffmpeg } from '../scripts/fixtures/ffmpeg.mjs';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const folder = process.env.CLIPS ?? mkdtempSync(join(tmpdir(), 'bench-'));
const at = (name) => join(folder, name);
const make = (name, options) => existsSync(at(name)) || ffmpeg(`${options} -movflags +faststart`, at(name));
const noisy = (size, seconds, rate) =>
  `-f lavfi -i testsrc2=s=${size}:r=25:d=${seconds},noise=alls=6:allf=t -preset veryfast -b:v ${rate} -g 250 -sc_threshold 0`;
make('1080.mp4', noisy('1920x1080', 16, '6M'));
make('1080-long.mp4', `-stream_loop 9 -i ${at('1080.mp4')} -c copy`);
make('2160.mp4', noisy('3840x2160', 6, '20M'));

/** Key frames are at 0 and 250 of each 400. */
const MEASURES = {
  'around frame 200': ['aroundFrame', { src: '1080.mp4', frame: 200 }],
  'around frame 200, ten times the length': ['aroundFrame', { src: '1080-long.mp4', frame: 3400 }],
  '300 steps back': ['farBack', { src: '1080.mp4', frame: 380 }],
  'held forwards': ['held', { src: '1080.mp4', frame: 150, key: '.' }],
  'held backwards': ['held', { src: '1080.mp4', frame: 300, key: ',' }],
  previews: ['previews', { src: '1080-long.mp4', frames: [125, 325, 600, 1010, 1700, 2150, 2850, 3440] }],
  'MiB held, 1080p': ['heldBytes', { src: '1080-long.mp4', frame: 100 }],
  'MiB held, 4K': ['heldBytes', { src: '2160.mp4', frame: 50 }],
};

const serve = serveFolders({ '/media/': folder, '/': join(import.meta.dirname, '..') });
/** What scripts have asked for with a closed range, which only previews do. */
let previewBytes = 0;
const server = createServer((request, response) => {
  const [, start, end] = /(\d+)-(\d+)/.exec(request.headers.range ?? '') ?? [];
  if (end && request.headers['sec-fetch-dest'] === 'empty') previewBytes += end - start + 1;
  if (request.url === '/') response.setHeader('Content-Type', 'text/html').end('<body>');
  else serve(request, response);
});
await once(server.listen(0, '127.0.0.1'), 'listening');

const median = (values) => Number(values.toSorted((a, b) => a - b)[values.length >> 1].toPrecision(3));

for (const [name, options] of Object.entries({ Chromium: await chromeOptions(), Firefox: firefoxOptions() })) {
  const wanted = Object.entries(MEASURES).filter(([title]) =>
    new RegExp(process.argv[2] ?? '', 'i').test(`${name} ${title}`),
  );
  if (!wanted.length) continue;
  const browser = await puppeteer.launch({ ...options, protocolTimeout: 600_000 });
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const call = (measure, setting) =>
    page.evaluate(`import('/bench/frames-page.js').then((page) => page.${measure}(${JSON.stringify(setting)}))`);
  // So that the code has come.
  await call('aroundFrame', { src: '/media/1080.mp4', frame: 25 });
  for (const [title, [measure, setting]] of wanted) {
    const rounds = [];
    previewBytes = 0;
    while (rounds.length < ROUNDS) rounds.push(await call(measure, { ...setting, src: `/media/${setting.src}` }));
    const figures = Object.keys(rounds[0]).map((key) => [key, median(rounds.map((round) => round[key]))]);
    const { bare } = Object.fromEntries(figures);
    const told = figures.map(
      ([key, value]) => `${key} ${value}${bare && key !== 'bare' ? ` (${(value / bare).toFixed(2)})` : ''}`,
    );
    if (measure === 'previews')
      told.push(`kB for each ${Math.round(previewBytes / ROUNDS / (setting.frames.length + 1) / 1000)}`);
    console.log(`${name}, ${title}: ${told.join(', ')}`);
  }
  await browser.close();
}
server.close().closeAllConnections();
if (!process.env.CLIPS) rmSync(folder, { recursive: true });
