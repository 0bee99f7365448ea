// How long the switches into and out of a break take. See docs/performance.md.
import { openBench } from './support.mjs';

const FILES = ['long-gop.mp4', 'ac3.mkv', 'clip.m3u8', 'clip.mpd'];
const ROUNDS = 10;

/** Runs in the page. Gives the ms from the last new frame of one video to the first new frame of the other. */
async function measure(file) {
  const { breaks } = await import('/dist/breaks.js');
  document.body.innerHTML = '<media-ctrl></media-ctrl>';
  const player = document.body.firstChild;
  const next = (type) => new Promise((resolve) => player.addEventListener(type, resolve, { once: true }));
  const watch = (video, frames = []) => {
    const note = (_, { expectedDisplayTime: at, mediaTime }) => {
      if (mediaTime !== frames.at(-1)?.mediaTime) frames.push({ at, mediaTime });
      video.requestVideoFrameCallback(note);
    };
    video.requestVideoFrameCallback(note);
    return frames;
  };
  player.extensions = [breaks([{ time: 1000, src: '/clip.mp4' }])];
  await player.load(`/${file}`);
  const programme = watch(player.mediaElement);
  await player.play();
  const advert = watch((await next('media-breakstart')).media.mediaElement);
  await next('media-breakend');
  const last = advert.at(-1);
  while (player.tell() < 1300) await next('timeupdate');
  player.src = '';
  const moving = advert.find(({ mediaTime }) => mediaTime > 0);
  // Each pair is two frames of 40 ms apart, as the frame on which a video rests lies between them.
  return {
    into: moving.at - programme.findLast(({ mediaTime }) => mediaTime < 0.99).at - 80,
    out: programme.find(({ mediaTime }) => mediaTime > 1.01).at - last.at - 80,
  };
}

const { page, close } = await openBench(`${import.meta.dirname}/../test/fixtures`);
const rows = {};
for (const file of FILES) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) rounds.push(await page.evaluate(measure, file));
  rows[file] = {};
  for (const name of ['into', 'out']) {
    const times = rounds.map((round) => Math.round(round[name])).sort((a, b) => a - b);
    Object.assign(rows[file], { [`${name}, median`]: times[ROUNDS / 2], [`${name}, most`]: times.at(-1) });
  }
}
console.log(`The ms that a switch adds to seamless playback, in ${ROUNDS} rounds:`);
console.table(rows);
await close();
