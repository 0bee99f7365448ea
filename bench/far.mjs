// Counts the requests that wait on each other, with 150 ms on each. Needs ffmpeg. See docs/performance.md.
// An argument picks among the measures, as a pattern, and --trace lists the requests.
import { readFileSync, writeFileSync } from 'node:fs';
import { at, make } from './long-clips.mjs';
import { clipsFolder, openBench } from './support.mjs';

const LATENCY = 150;
const clock = (seconds) => new Date(seconds * 1000).toISOString().slice(11, 23).replace('.', ',');
const cue = (_, index) => `${index + 1}\n${clock(index * 3)} --> ${clock(index * 3 + 2.9)}\nLine ${index}\n`;
writeFileSync(at('far.srt'), Array.from({ length: 400 }, cue).join('\n'));
make('far-aac.mkv', `-i ${at('far.mp4')} -i ${at('far.srt')} -c copy -disposition:s 0`);
make('far.mkv', `-i ${at('far.mp4')} -c:v copy -c:a ac3`);

// These run in the page.
const load = (name, options) => `player.load('/${name}', ${JSON.stringify(options)})`;
const bare = (name) =>
  `new Promise((resolve) => Object.assign(document.createElement('video'), { preload: 'auto', onloadeddata: resolve, onerror: () => resolve(false), src: '/${name}' }))`;
const seek = `(player.seek(600_500), new Promise((resolve) => player.addEventListener('seeked', resolve)))`;
const firstCue = `new Promise((resolve) => {
  const [track] = player.textTracks;
  track.mode = 'showing';
  track.oncuechange = () => track.activeCues.length && resolve();
})`;
const HEADERS = { headers: { Authorization: 'Bearer any' } };

/** What is done first, and then what is measured. */
const MEASURES = {
  'First frame: MP4 in a bare <video>': [[], bare('far.mp4')],
  'First frame: MP4 with headers': [[], load('far.mp4', HEADERS)],
  'First frame: the same, index last, in a bare <video>': [[], bare('far-end.mp4')],
  'First frame: the same, index last': [[], load('far-end.mp4', HEADERS)],
  'First frame: Matroska with AAC in a bare <video>': [[], bare('far-aac.mkv')],
  'First frame: Matroska with AC-3': [[], load('far.mkv')],
  'First frame: MPEG-TS': [[], load('far.ts')],
  'First preview: MP4': [[load('far.mp4')], 'player.thumbnail(700_000)'],
  'First preview: Matroska with AAC': [[load('far-aac.mkv')], 'player.thumbnail(700_000)'],
  'First preview: Matroska with AC-3': [[load('far.mkv')], 'player.thumbnail(700_000)'],
  'First preview: MPEG-TS': [[load('far.ts')], 'player.thumbnail(700_000)'],
  'First step: MP4': [[load('far.mp4'), seek], 'player.step()'],
  'First step: MPEG-TS': [[load('far.ts'), seek], 'player.step()'],
  'First cue: Matroska': [[load('far-aac.mkv'), seek], firstCue],
};

/** The longest run of requests of which each began after the answer to the one before. */
function inARow(requests) {
  const depths = [];
  for (const { began } of requests)
    depths.push(1 + Math.max(0, ...depths.filter((_, index) => requests[index].began + LATENCY <= began)));
  return Math.max(0, ...depths);
}

const pattern = new RegExp(process.argv.slice(2).find((word) => !word.startsWith('--')) ?? '', 'i');
const rows = {};
for (const [title, [preparations, measure]] of Object.entries(MEASURES).filter(([title]) => pattern.test(title))) {
  let requests = [];
  const onRequest = ({ url, headers }) => requests.push({ url, range: headers.range, began: performance.now() });
  const { page, close } = await openBench(clipsFolder, { latency: LATENCY, onRequest });
  await page.evaluate(
    `document.body.innerHTML = '<media-ctrl></media-ctrl>'; window.player = document.body.firstChild`,
  );
  for (const preparation of preparations) await page.evaluate(preparation);
  if (preparations.length) await page.waitForNetworkIdle({ idleTime: 400, concurrency: 1 });
  requests = [];
  const began = performance.now();
  if ([false, null].includes(await page.evaluate(measure))) throw new Error(`${title} has failed.`);
  const ended = performance.now();
  // What was answered only afterwards was not waited for.
  const awaited = requests.filter((request) => request.began + LATENCY < ended && !request.url.includes('favicon'));
  const isCode = ({ url }) => url.startsWith('/dist/');
  rows[title] = {
    media: inARow(awaited.filter((request) => !isCode(request))),
    code: inARow(awaited.filter(isCode)),
    all: inARow(awaited),
    ms: Math.round(ended - began),
  };
  if (process.argv.includes('--trace'))
    console.log(
      title,
      awaited
        .map(({ url, range, began: time }) => `${Math.round(time - began)} ${range ?? url.slice(13, -11)}`)
        .join(', '),
    );
  await close();
}
console.table(rows);

// The middle of the index stands for all of it. A `<video>` fetches it too, for itself.
const file = readFileSync(at('far.mp4'));
const middle = file.indexOf('moov') + file.readUInt32BE(file.indexOf('moov') - 4) / 2;
for (const options of [undefined, HEADERS]) {
  let count = 0;
  const onRequest = ({ url, headers }) => {
    const [first, last] = (headers.range ?? 'bytes=0-').slice('bytes='.length).split('-');
    if (url === '/far.mp4' && headers['sec-fetch-dest'] === 'empty' && first <= middle && middle <= (last || Infinity))
      count++;
  };
  const { page, close } = await openBench(clipsFolder, { onRequest });
  await page.evaluate(
    `document.body.innerHTML = '<media-ctrl controls></media-ctrl>'; window.player = document.body.firstChild`,
  );
  const uses = ['player.thumbnail(700_000)', seek, 'player.step()', 'player.getFrame()', 'player.getMetadata()'];
  for (const use of [load('far.mp4', options), ...uses]) await page.evaluate(use);
  console.log(`Fetches of an MP4's index, ${options ? 'with' : 'without'} headers: ${count}`);
  await close();
}
