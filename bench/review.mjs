// The shuttle, and two players in a group. Needs ffmpeg. See docs/performance.md.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ffmpeg } from '../scripts/fixtures/ffmpeg.mjs';
import { clipsFolder, openBench } from './support.mjs';

const make = (name, options) => existsSync(join(clipsFolder, name)) || ffmpeg(options, join(clipsFolder, name));
const noisy = (size, rate) => `-f lavfi -i testsrc2=s=${size}:r=${rate}:d=16,noise=alls=6:allf=t`;
const H264 = '-preset veryfast -g 250 -sc_threshold 0';
make('1080.mp4', `${noisy('1920x1080', 25)} ${H264} -b:v 6M -movflags +faststart`);
make('1080-long.mp4', `-stream_loop 9 -i ${join(clipsFolder, '1080.mp4')} -c copy -movflags +faststart`);
make('360.mp4', `${noisy('640x360', 25)} -f lavfi -i sine=d=16 ${H264} -b:v 1M -movflags +faststart`);
make('360.mkv', `${noisy('640x360', 30)} -f lavfi -i sine=d=16 ${H264} -b:v 1M -c:a ac3`);

/** Runs in the page, for 8 s from when the first frame shows. */
async function shuttle(speed) {
  document.body.innerHTML = '<media-ctrl width="640" controls></media-ctrl>';
  const player = document.body.firstChild;
  await player.load('/1080-long.mp4');
  await player.seekFrame(speed < 0 ? 3500 : 0);
  const frames = [];
  const note = (at, { mediaTime }) => (frames.push({ at, mediaTime }), player.requestVideoFrameCallback(note));
  await player.shuttle(speed);
  await new Promise((resolve) => player.requestVideoFrameCallback(resolve));
  player.requestVideoFrameCallback(note);
  await new Promise((resolve) => setTimeout(resolve, 8000));
  player.src = '';
  const [first, last] = [frames[0], frames.at(-1)];
  const [media, real] = [last.mediaTime - first.mediaTime, (last.at - first.at) / 1000];
  return {
    speed: +(media / real).toFixed(2),
    'frames a second': +((frames.length - 1) / real).toFixed(1),
    'frames shown, %': Math.round((100 * (frames.length - 1)) / Math.abs(media * 25)),
  };
}

/** Runs in the page. The distance is between the times at which the two show the same moment. */
async function group() {
  document.body.innerHTML = '<media-ctrl mediagroup="g"></media-ctrl><media-ctrl mediagroup="g" muted></media-ctrl>';
  const [a, b] = document.body.children;
  await Promise.all([a.load('/360.mp4'), b.load('/360.mkv')]);
  const clocks = [];
  const apart = [];
  let corrections = 0;
  [a, b].forEach((player, index) => {
    player.requestVideoFrameCallback(function note(_, { mediaTime, expectedDisplayTime }) {
      clocks[index] = expectedDisplayTime - mediaTime * 1000;
      if (mediaTime > 1 && !index) apart.push(Math.abs(clocks[0] - clocks[1]));
      player.requestVideoFrameCallback(note);
    });
  });
  await a.play();
  for (const type of ['ratechange', 'seeking', 'pause']) a.mediaElement.addEventListener(type, () => corrections++);
  await new Promise((resolve) => setTimeout(resolve, 12_000));
  apart.sort((x, y) => x - y);
  const at = (share) => Math.round(apart[Math.floor((apart.length - 1) * share)]);
  return {
    'median, ms': at(0.5),
    '95%, ms': at(0.95),
    'most, ms': at(1),
    'corrections of the audible one': corrections,
  };
}

const { page, close } = await openBench(clipsFolder);
const rows = {};
for (const speed of [-1, -2, -4, -16, 16]) rows[`${speed}×`] = await page.evaluate(shuttle, speed);
console.table(rows);
console.table(await page.evaluate(group));
await close();
