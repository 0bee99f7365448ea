// Start, seek, memory, stalls and sync of the hls, dash and remux backends. Needs ffmpeg, and Linux for memory.
// An argument picks among m3u8, mpd and mkv, as a pattern.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { chromeOptions } from '../scripts/browsers.mjs';
import { serveFolders } from '../scripts/demo-server.mjs';
import { ffmpeg } from '../scripts/fixtures/ffmpeg.mjs';

const folder = mkdtempSync(join(tmpdir(), 'bench-'));
const at = (name) => join(folder, name);
const isWanted = (name) => new RegExp(process.argv[2] ?? '').test(name);
const median = (values) => Math.round(values.sort((a, b) => a - b)[values.length >> 1]);

// 480p in motion, with a corner that flashes and a beep at the start of every second.
const flash = 'drawbox=w=32:h=32:c=black:t=fill,drawbox=w=32:h=32:c=white:t=fill:enable=lt(mod(t\\,1)\\,0.19)';
ffmpeg(`-f lavfi -i testsrc2=s=854x480:r=25:d=8,${flash} -preset veryfast -g 50 -crf 28`, at('h264.mp4'));
ffmpeg('-f lavfi -i aevalsrc=sin(6283*t)*0.5*lt(mod(t\\,1)\\,0.2):s=48000:d=8', at('beeps.wav'));
const looped = (picture, seconds) =>
  `-stream_loop -1 -i ${at(picture)} -stream_loop -1 -i ${at('beeps.wav')} -t ${seconds} -c:v copy`;
for (const seconds of [64, 600]) {
  ffmpeg(`${looped('h264.mp4', seconds)} -c:a ac3`, at(`${seconds}.mkv`));
}
ffmpeg(`${looped('h264.mp4', 24)} -hls_time 4 -hls_playlist_type vod`, at('stream.m3u8'));
ffmpeg(`${looped('h264.mp4', 24)} -seg_duration 4`, at('stream.mpd'));

const serve = serveFolders({ '/media/': folder, '/': join(import.meta.dirname, '..') });
const server = createServer((request, response) =>
  request.url === '/' ? response.setHeader('Content-Type', 'text/html').end('<body>') : serve(request, response),
);
await once(server.listen(0, '127.0.0.1'), 'listening');
// With the network inspected, up to 200 MB of responses would stay in the page's process.
const browser = await puppeteer.launch({ ...(await chromeOptions()), networkEnabled: false });
const page = await browser.newPage();
await page.goto(`http://127.0.0.1:${server.address().port}/`);
const call = (name, value) =>
  page.evaluate(`import('/bench/backends-page.js').then((page) => page.${name}(${JSON.stringify(value)}))`);

async function rendererMegabytes() {
  await (await page.createCDPSession()).send('HeapProfiler.collectGarbage');
  const { processInfo } = await (await browser.target().createCDPSession()).send('SystemInfo.getProcessInfo');
  const sizeOf = ({ id }) => Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]) / 1024;
  return Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(sizeOf));
}

for (const file of ['stream.m3u8', 'stream.mpd'].filter(isWanted)) {
  const [ours, bare] = [[], []];
  for (let round = 0; round < 61; round++) {
    ours.push(await call('load', `/media/${file}`));
    bare.push(await call('loadBare', `/media/${file}`));
  }
  console.log(`${file}: first frame in ${median(ours)} ms, bare engine ${median(bare)} ms`);
}

for (const extension of ['mkv'].filter(isWanted)) {
  const rounds = { 64: [], 600: [] };
  for (let round = 0; round < 3; round++) {
    for (const seconds of [64, 600]) {
      rounds[seconds].push([
        await call('load', `/media/${seconds}.${extension}`),
        await call('seek', 0.77),
        await rendererMegabytes(),
      ]);
    }
  }
  for (const [seconds, results] of Object.entries(rounds)) {
    const [first, sought, memory] = [0, 1, 2].map((column) => median(results.map((result) => result[column])));
    console.log(
      `${seconds} s of ${extension}: first frame in ${first} ms, a seek in ${sought} ms, renderer ${memory} MB`,
    );
  }
  await call('load', `/media/64.${extension}`);
  console.log('After a minute:', await call('play', 62));
}

await browser.close();
server.close().closeAllConnections();
rmSync(folder, { recursive: true });
