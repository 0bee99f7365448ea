// The longest task in three heavy jobs, and what 50,000 cues cost in playback. Needs ffmpeg. See docs/performance.md.
import { existsSync, writeFileSync } from 'node:fs';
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

// These run in the page.
const mount = (tag, name) => `document.body.innerHTML = '<${tag} src="/${name}" controls muted></${tag}>';
  window.player = document.body.firstChild;
  window.next = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
  next(player, 'loadeddata').then(() => {})`;
const addCues = (name) => `player.innerHTML = '<track default src="/${name}">';
  player.localName === 'video' && (player.firstChild.track.mode = 'showing');
  next(player.firstChild, 'load').then(() => {})`;
const seek = `player.currentTime = 600.5; next(player, 'seeked').then(() => {})`;

const JOBS = {
  'The first step in MPEG-TS': [[mount('media-ctrl', 'far.ts'), seek], 'player.step()'],
  '50,000 cues of WebVTT': [[mount('media-ctrl', 'far.mp4')], addCues('many.vtt')],
  '50,000 cues of WebVTT, in a bare <video>': [[mount('video', 'far.mp4')], addCues('many.vtt')],
  '50,000 cues of SRT': [[mount('media-ctrl', 'far.mp4')], addCues('many.srt')],
  '2,000 chapters in Matroska': [[], mount('media-ctrl', 'chapters.mkv')],
};

const rows = {};
for (const [title, [preparations, job]] of Object.entries(JOBS)) {
  const { page, close } = await openBench(clipsFolder);
  for (const preparation of preparations) await page.evaluate(preparation);
  // A timer that is late has waited for a task, in any browser.
  await page.evaluate(() => {
    let last = performance.now();
    window.longest = 0;
    setInterval(
      () => ([window.longest, last] = [Math.max(window.longest, performance.now() - last), performance.now()]),
      4,
    );
  });
  const began = performance.now();
  await page.evaluate(job);
  const taken = Math.round(performance.now() - began);
  await new Promise((resolve) => setTimeout(resolve, 1500));
  rows[title] = { 'longest task, ms': Math.round(await page.evaluate('longest')), 'all of it, ms': taken };
  if (title.includes('WebVTT') && !process.argv.includes('--firefox')) {
    await page.evaluate('for (let id = 0; id < 999; id++) clearInterval(id); player.currentTime = 600; player.play()');
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const before = (await page.metrics()).TaskDuration;
    await new Promise((resolve) => setTimeout(resolve, 5000));
    rows[title]['playback, ms a second'] = +(((await page.metrics()).TaskDuration - before) * 200).toFixed(1);
  }
  await close();
}
console.table(rows);
