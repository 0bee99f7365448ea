// Measures us beside a bare <video> and five peers, in interleaved rounds. An argument picks measures, as a pattern,
// and `PEERS` picks peers.
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { chromeOptions } from '../scripts/browsers.mjs';
import { CONTENDERS } from './players/contenders.mjs';
import { watchNetwork } from './players/network.mjs';
import { serveSite } from './players/site.mjs';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const SLOW_LINE = { download: 1_600_000 / 8, upload: 750_000 / 8, latency: 150 };
const WINDOW_MS = 1500;
const IDLE_PATIENCE_MS = 20_000;
const PLAY_SECONDS = 5;
const names = Object.keys(CONTENDERS);
/** The bare `<video>` and ours come first, and always run. */
const running = names.filter((name, index) => index < 2 || new RegExp(process.env.PEERS ?? '', 'i').test(name));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const { server, sent, address } = await serveSite();
const browser = await puppeteer.launch(await chromeOptions());

/** A page with an empty cache and a process of its own. */
async function inPage(name, mode, work, line) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  // Chromium builds the new window's own interface first, which keeps two cores busy.
  await sleep(WINDOW_MS);
  if (line) await page.emulateNetworkConditions(line);
  const network = line && (await watchNetwork(page));
  sent.length = 0;
  await page.goto(`${address}/${names.indexOf(name)}/?mode=${mode}`);
  return work(page, network).finally(() => context.close());
}

const taskMs = async (page) => (await page.metrics()).TaskDuration * 1000;

/** A spinner may turn for good, so a main thread that is busy half of the time counts as idle. It may never be. */
async function whenIdle(page) {
  const patience = AbortSignal.timeout(IDLE_PATIENCE_MS);
  for (let before = -Infinity; !patience.aborted; await sleep(300)) {
    const now = await taskMs(page);
    if (now - before < 150) return now;
    before = now;
  }
  return Infinity;
}

async function heapBytes(page) {
  await (await page.createCDPSession()).send('HeapProfiler.collectGarbage');
  return (await page.metrics()).JSHeapUsedSize;
}

/** Players that come in a task each all build their bars, as none is part of a long list. */
const mount = (name, count, isOneByOne = false) =>
  inPage(name, 'empty', async (page) => {
    const heap = await heapBytes(page);
    const before = await whenIdle(page);
    const pause = isOneByOne ? 'await new Promise((resolve) => setTimeout(resolve))' : '';
    await page.evaluate(`(async () => { for (let index = 0; index < ${count}; index++) { mount(''); ${pause} } })()`);
    return [(await whenIdle(page)) - before, ((await heapBytes(page)) - heap) / count / 1000];
  });

const firstFrame = (name, mode) => inPage(name, mode, async (page) => [await page.evaluate('firstFrame')], SLOW_LINE);

async function milestones(page, network) {
  const frame = await page.evaluate('firstFrame');
  return [frame, network.pageArrived, network.codeArrived, network.mediaAsked];
}

const play = (name) =>
  inPage(name, 'script', async (page) => {
    await page.evaluate('firstFrame.then(() => new Promise((resolve) => setTimeout(resolve, 500)))');
    await page.evaluate(`(document.querySelector('media-ctrl, media-player') ?? findVideo()).play()`);
    await sleep(1000);
    const before = await taskMs(page);
    await sleep(PLAY_SECONDS * 1000);
    const spent = (await taskMs(page)) - before;
    if ((await page.evaluate('findVideo().currentTime')) < PLAY_SECONDS) throw new Error(`${name} did not play.`);
    const early = await page.evaluate(
      `firstFrame.then((at) => performance.getEntriesByType('resource').filter(({ startTime }) => startTime < (window.dataAt ?? at)).map(({ name }) => name))`,
    );
    const kilobytes = (files) => files.reduce((sum, { size }) => sum + size, 0) / 1000;
    return [
      kilobytes(sent.filter(({ url }) => early.some((name) => name.endsWith(url)))),
      kilobytes(sent),
      spent / PLAY_SECONDS,
    ];
  });

const MEASURES = [
  [['Code up to the first frame, kB gzip', 'Code in all, kB gzip', 'Playback, ms for each second'], play],
  [['First frame, mounted by script, ms'], (name) => firstFrame(name, 'script')],
  [
    ['First frame, in the markup, ms', '- the page has come', '- the code has come', '- the media is asked for'],
    (name) => inPage(name, 'markup', milestones, SLOW_LINE),
  ],
  [['First frame, ours without a <video>, ms'], (name) => firstFrame(name, 'src')],
  [
    ['The play button works, ms'],
    (name) => inPage(name, 'click', async (page) => [await page.evaluate('clickWorks')], SLOW_LINE),
  ],
  [['Mount 100, ms', 'Heap for each, kB'], (name) => mount(name, 100)],
  [['Heap with the bar built, kB'], async (name) => (await mount(name, 100, true)).slice(1)],
];

const table = {};
for (const [titles, measure] of MEASURES.filter(([titles]) => new RegExp(process.argv[2] ?? '', 'i').test(titles))) {
  const results = running.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, name] of running.entries()) results[index].push(await measure(name));
  }
  for (const [column, title] of titles.entries()) {
    const medians = results.map((rounds) => median(rounds.map((result) => result[column])));
    const [, ours, ...peers] = medians;
    const row = running.map((name, index) => [name, Number(medians[index].toPrecision(3))]);
    table[title] = { ...Object.fromEntries(row), 'Ours / best peer': Number((ours / Math.min(...peers)).toFixed(2)) };
  }
}
console.table(table);

if (new RegExp(process.argv[2] ?? '', 'i').test('Mount 1,000')) {
  const [few, many] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    few.push((await mount('media-ctrl', 100))[0]);
    many.push((await mount('media-ctrl', 1000))[0]);
  }
  console.log(`1,000 players: ${Math.round(median(many))} ms, ${(median(many) / median(few)).toFixed(1)} times 100`);
}
await browser.close();
server.close().closeAllConnections();
