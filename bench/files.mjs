// Files of 1080 lines that the browser cannot play by itself: start, frames shown, sync, seek and processor time.
// Needs ffmpeg and Linux. An argument picks files, as a pattern. With --memory each also plays for ten minutes.
// CLIPS names a folder that keeps the files between runs, DIST another build, and MINUTES a shorter time.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import puppeteer from 'puppeteer-core';
import { chromeOptions, firefoxOptions } from '../scripts/browsers.mjs';
import { serveFolders } from '../scripts/demo-server.mjs';
import { lendSoundCard } from '../scripts/sound-card.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { firefox: { type: 'boolean' }, memory: { type: 'boolean' } },
});
const folder = process.env.CLIPS ?? mkdtempSync(join(tmpdir(), 'bench-'));
mkdirSync(folder, { recursive: true });
const at = (name) => join(folder, name);
const ffmpeg = (line) => spawnSync('ffmpeg', ['-nostdin', '-y', ...line.split(' ')], { encoding: 'utf8' }).stderr;
const median = (numbers) => Math.round(numbers.sort((a, b) => a - b)[numbers.length >> 1]);

const SECONDS = 16;
const ROUNDS = 3;
// Noisy motion, with a corner that flashes and a beep at the start of every second.
const FLASH = 'drawbox=w=96:h=96:c=black:t=fill,drawbox=w=96:h=96:c=white:t=fill:enable=lt(mod(t\\,1)\\,0.19)';
const scene = (size = '1920x1080') =>
  `-f lavfi -i testsrc2=s=${size}:r=25:d=${SECONDS},noise=alls=6:allf=t,${FLASH} ` +
  `-f lavfi -i aevalsrc=sin(6283*t)*0.5*lt(mod(t\\,1)\\,0.2):s=48000:d=${SECONDS}`;
const H264 = '-c:v libx264 -preset veryfast -b:v 6M -g 250 -sc_threshold 0';
const HEVC = '-c:v libx265 -preset superfast -x265-params log-level=none:keyint=100 -tag:v hvc1 -c:a aac';
const FILES = {
  'h264-dts.mkv': `${scene()} ${H264} -c:a dca -strict -2 -ac 6`,
  'h264.flv': `${scene()} ${H264} -c:a aac`,
  'hevc.mp4': `${scene()} ${HEVC} -b:v 5M`,
  'mpeg2.ts': `${scene()} -c:v mpeg2video -b:v 15M -bf 2 -g 12 -flags +ildct+ilme -top 1 -c:a ac3 -ac 6`,
  'xvid.avi': `${scene()} -c:v mpeg4 -vtag XVID -b:v 6M -bf 1 -g 250 -c:a libmp3lame`,
  'wmv2.wmv': `${scene()} -c:v wmv2 -b:v 6M -g 125 -c:a wmav2`,
  'prores.mov': `${scene()} -c:v prores -profile:v 0 -c:a pcm_s16le`,
  'hevc-4k.mp4': `${scene('3840x2160')} ${HEVC} -b:v 15M`,
};
const names = Object.keys(FILES).filter((name) => new RegExp(positionals[0] ?? '').test(name));
for (const name of names) if (!existsSync(at(name))) ffmpeg(`${FILES[name]} ${at(name)}`);

const root = join(import.meta.dirname, '..');
const serve = serveFolders({ '/media/': folder, '/dist/': process.env.DIST ?? join(root, 'dist'), '/': root });
const server = createServer((request, response) =>
  request.url === '/' ? response.setHeader('Content-Type', 'text/html').end('<body>') : serve(request, response),
);
await once(server.listen(0, '127.0.0.1'), 'listening');
if (values.firefox) await lendSoundCard();
const browser = await puppeteer.launch({
  ...(values.firefox ? firefoxOptions() : await chromeOptions()),
  defaultViewport: { width: 1000, height: 600 },
  protocolTimeout: 900_000,
  // Or the browser's inspector would keep 200 MB of responses in the page's process.
  networkEnabled: false,
});
let page;
const call = (name, value) =>
  page.evaluate(`import('/bench/files-page.js').then((page) => page.${name}(${JSON.stringify(value)}))`);

/** The processor time in seconds of all of the browser's processes, and the memory in MB of the largest. */
function usage() {
  const rows = spawnSync('ps', ['-eo', 'pid=,ppid='], { encoding: 'utf8' }).stdout.trim().split('\n');
  const parents = rows.map((row) => row.trim().split(/\s+/).map(Number));
  const family = [browser.process().pid];
  for (const parent of family) family.push(...parents.filter(([, ppid]) => ppid === parent).map(([pid]) => pid));
  const read = (pid, file) => (existsSync(`/proc/${pid}`) ? readFileSync(`/proc/${pid}/${file}`, 'utf8') : '');
  const ticksOf = (pid) => read(pid, 'stat').split(') ')[1]?.split(' ').slice(11, 13).map(Number) ?? [];
  const sizeOf = (pid) => Number(/VmRSS:\s*(\d+)/.exec(read(pid, 'status'))?.[1] ?? 0) / 1024;
  return {
    seconds: family.flatMap(ticksOf).reduce((sum, ticks) => sum + ticks, 0) / 100,
    megabytes: Math.round(Math.max(...family.map(sizeOf))),
  };
}

function nativeSeconds(name) {
  const [, user, system] = /utime=([\d.]+)s stime=([\d.]+)s/.exec(
    ffmpeg(`-threads 1 -benchmark -i ${at(name)} -f null -`),
  );
  return Number(user) + Number(system);
}

async function measureSpeed(name) {
  const url = `/media/${name}`;
  // The first load fetches and compiles the decoder.
  await call('load', url);
  const [starts, seeks, runUps] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    starts.push(await call('load', url));
    const { ms, decodingMs } = await call('seek', 14.2);
    seeks.push(ms);
    runUps.push(decodingMs);
  }
  const before = usage();
  await call('load', url);
  const played = await call('playThrough');
  const after = usage();
  await call('load', url);
  const sync = await call('measureSync');
  await call('clear');
  const ratio = (after.seconds - before.seconds) / Math.min(nativeSeconds(name), nativeSeconds(name));
  return {
    file: name,
    ...played,
    'first ms': median(starts),
    'seek ms': median(seeks),
    'of it decoding': median(runUps),
    'beep after flash ms': sync,
    'CPU s': Number((after.seconds - before.seconds).toFixed(1)),
    'to native': Number(ratio.toFixed(1)),
    MB: after.megabytes,
  };
}

async function measureMemory(name) {
  if (!existsSync(at(`long-${name}`))) ffmpeg(`-stream_loop 38 -i ${at(name)} -c copy ${at(`long-${name}`)}`);
  await call('load', `/media/long-${name}`);
  const row = { file: name };
  for (let minute = 1; minute <= Number(process.env.MINUTES ?? 10); minute++) {
    await call('playFor', 60);
    row[`${minute} min`] = usage().megabytes;
  }
  return row;
}

const rows = [];
for (const name of names) {
  // A new process, as measuring the sync fills caches of the old one.
  const context = await browser.createBrowserContext();
  page = await context.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  rows.push(await (values.memory ? measureMemory(name) : measureSpeed(name)));
  await context.close();
}
console.table(rows);

await browser.close();
server.close().closeAllConnections();
if (!process.env.CLIPS) rmSync(folder, { recursive: true });
