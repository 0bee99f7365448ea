// The longest task in heavy jobs, and what their results cost in playback. An argument picks jobs, as a pattern.
// Needs ffmpeg. See docs/performance.md.
import { existsSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { tagged } from '../scripts/fixtures/tagged.mjs';
import { at } from './long-clips.mjs';
import { clipsFolder, openBench } from './support.mjs';

const chapters = Array.from({ length: 2000 }, (_, index) => [index / 2, (index + 1) / 2, `Chapter ${index}`]);
if (!existsSync(at('chapters.mkv'))) tagged(`-i ${at('far.mp4')}`, '-c copy', { chapters }, at('chapters.mkv'));
const clock = (seconds) => new Date(seconds * 1000).toISOString().slice(11, 23);
const cues = Array.from(
  { length: 50_000 },
  (_, index) => `${clock(index)} --> ${clock(index + 0.9)}\nThis is line ${index}`,
);
writeFileSync(at('many.vtt'), `WEBVTT\n\n${cues.join('\n\n')}`);
writeFileSync(at('many.srt'), cues.map((cue, index) => `${index + 1}\n${cue.replaceAll('.', ',')}`).join('\n\n'));

const TRANSCRIPT_SIZES = [200, 2000, 20_000, 100_000];
for (const count of TRANSCRIPT_SIZES) {
  const lineAt = (index) => `<v Speaker ${(index >> 2) % 3}>Line ${index}${' and a few more words'.repeat(index % 7)}`;
  const timeAt = (index) => clock((index * 1200) / count);
  const lines = Array.from(
    { length: count },
    (_, index) => `${timeAt(index)} --> ${timeAt(index + 1)}\n${lineAt(index)}`,
  );
  writeFileSync(at(`talk-${count}.vtt`), `WEBVTT\n\n${lines.join('\n\n')}`);
}

// These run in the page.
const mount = (tag, name) => `document.body.innerHTML = '<${tag} src="/${name}" controls muted></${tag}>';
  window.player = document.body.firstChild;
  window.next = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
  next(player, 'loadeddata').then(() => {})`;
const addCues = (name) => `player.innerHTML = '<track default src="/${name}">';
  player.localName === 'video' && (player.firstChild.track.mode = 'showing');
  next(player.firstChild, 'load').then(() => {})`;
const seek = `player.currentTime = 600.5; next(player, 'seeked').then(() => {})`;
const until = (condition) =>
  `new Promise(function look(resolve) { ${condition} ? resolve() : setTimeout(look, 20, resolve); })`;
const addMarkers = (count, fields = '') => `player.markers = Array.from({ length: ${count} }, (_, index) => {
    const time = ((index * 0.618034) % 1) * 1_200_000;
    return { time, ${fields} };
  });
  window.part = (name) => player.shadowRoot.querySelector('[part=controls]').shadowRoot.querySelector('[part=' + name + ']');
  ${until(`part('marker')`)}`;
const addTranscript = (
  count,
) => `document.body.insertAdjacentHTML('beforeend', '<media-ctrl-transcript></media-ctrl-transcript>');
  window.transcript = Object.assign(document.body.lastChild, { media: player });
  ${until(`transcript.shadowRoot.querySelector('[role=group]')?.lastChild?.textContent.includes('Line ${count - 1}')`)}`;

/** Seeks, resizes, and moves the pointer and the focus along `element`. */
async function use(page, element) {
  for (const time of [900, 30, 600])
    await page.evaluate(`player.currentTime = ${time}; next(player, 'seeked').then(() => {})`);
  for (const width of [500, 700, 600]) {
    await page.evaluate(`for (const child of document.body.children) child.style.width = '${width}px'`);
    await sleep(200);
  }
  for (const lock of [700_000, null]) await page.evaluate(`void (player.lockedFrom = ${lock})`).then(() => sleep(200));
  const { x, y, width } = await page.evaluate(`${element}.getBoundingClientRect().toJSON()`);
  for (let step = 0; step < 20; step++) await page.mouse.move(x + (width * step) / 20, y + (step % 2 ? 4 : 14));
  await page.evaluate(`(${element}.shadowRoot ?? ${element}).querySelector('[tabindex="0"]').focus()`);
  for (const key of ['End', 'ArrowUp', 'ArrowLeft', 'Home']) await page.keyboard.press(key);
  await sleep(200);
}

const film = mount('media-ctrl', 'far.mp4');
const markerJob = (count, fields) => [[film], addMarkers(count, fields), `part('marker').parentNode`];
const transcriptJob = (count) => [
  [`import('/dist/controls.js').then(() => {})`, film, addCues(`talk-${count}.vtt`)],
  addTranscript(count),
  'transcript',
];

const addSearch = `transcript.search = true;
  window.inTranscript = (name) => transcript.shadowRoot.querySelector('[part=' + name + ']');
  ${until(`inTranscript('search')`)}`;
/** Ends when the count shows, or with `untilMarked` when the last line has its marks. */
const searchJob = (text, untilMarked) => [
  [...transcriptJob(20_000)[0], addTranscript(20_000), addSearch],
  `Object.assign(inTranscript('search'), { value: '${text}' }).dispatchEvent(new Event('input'));
  ${until(untilMarked ? `transcript.shadowRoot.querySelector('[role=group]').lastChild.lastChild.querySelector('mark')` : `inTranscript('search-count').textContent`)}`,
  'transcript',
];

/** What comes first, the job, and the element to use after it. */
const JOBS = {
  'The first step in MPEG-TS': [[mount('media-ctrl', 'far.ts'), seek], 'player.step()'],
  '50,000 cues of WebVTT': [[film], addCues('many.vtt')],
  '50,000 cues of WebVTT, in a bare <video>': [[mount('video', 'far.mp4')], addCues('many.vtt')],
  '50,000 cues of SRT': [[film], addCues('many.srt')],
  '2,000 chapters in Matroska': [[], mount('media-ctrl', 'chapters.mkv')],
  ...Object.fromEntries([100, 1000, 10_000, 100_000].map((count) => [`${count} markers`, markerJob(count)])),
  '10000 markers with labels, half of them ranges': markerJob(
    10_000,
    `label: 'Note ' + index, end: index % 2 ? time + (index % 97) * 500 : undefined`,
  ),
  '10000 markers at one time': markerJob(10_000, 'time: 5000'),
  ...Object.fromEntries(TRANSCRIPT_SIZES.map((count) => [`A transcript of ${count} cues`, transcriptJob(count)])),
  'A search of 20000 cues with one hit': searchJob('line 12345'),
  'A search of 20000 cues for a letter, until the count': searchJob('e'),
  'A search of 20000 cues for a letter, until all is marked': searchJob('e', true),
};

const pattern = new RegExp(process.argv.slice(2).find((argument) => !argument.startsWith('--')) ?? '', 'i');
const rows = {};
for (const [title, [preparations, job, element]] of Object.entries(JOBS).filter(([title]) => pattern.test(title))) {
  const { page, close } = await openBench(clipsFolder);
  for (const preparation of preparations) await page.evaluate(preparation);
  // The bar's later code, and the browser's own start, are not part of the job.
  if (element) await sleep(1500);
  // A timer that is late has waited for a task, in any browser.
  await page.evaluate(() => {
    let last = performance.now();
    window.longest = 0;
    window.watch = setInterval(
      () => ([window.longest, last] = [Math.max(window.longest, performance.now() - last), performance.now()]),
      4,
    );
  });
  const takeLongest = () => page.evaluate('[Math.round(longest), (longest = 0)][0]');
  const began = performance.now();
  await page.evaluate(job);
  const taken = Math.round(performance.now() - began);
  await sleep(1500);
  rows[title] = { 'longest task, ms': await takeLongest(), 'all of it, ms': taken };
  if (element) rows[title]['longest in use, ms'] = await use(page, element).then(takeLongest);
  if ((element || title.includes('WebVTT')) && !process.argv.includes('--firefox')) {
    await page.evaluate('clearInterval(watch); player.currentTime = 600; player.play()');
    await sleep(1000);
    const before = (await page.metrics()).TaskDuration;
    await sleep(5000);
    rows[title]['playback, ms a second'] = +(((await page.metrics()).TaskDuration - before) * 200).toFixed(1);
  }
  await close();
}
console.table(rows);
