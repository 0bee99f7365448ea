// How exact stops and loops are on the screen. See docs/performance.md.
import { openBench } from './support.mjs';

const FILES = ['clip.mp4', 'ac3.mkv', 'clip.m3u8', 'clip.mpd'];
const RATES = [1, 2, 4];
const ROUNDS = 10;

/** Runs in the page. The clips have 25 frames a second. */
async function measure(file, rate, rounds) {
  document.body.innerHTML = '<media-ctrl start-position="400"></media-ctrl>';
  const player = document.body.firstChild;
  const next = (type) => new Promise((resolve) => player.addEventListener(type, resolve, { once: true }));
  await player.load(`/${file}`);
  player.playbackRate = rate;
  // Frames are known by their stripes, as Firefox does not tell the timestamp of one that was sought.
  const context = new OffscreenCanvas(100, 10).getContext('2d', { willReadFrequently: true });
  let shown = new Set();
  const look = () => {
    context.drawImage(player.mediaElement, 0, 0, 100, 10);
    const { data } = context.getImageData(0, 5, 100, 1);
    shown.add(Array.from({ length: 10 }).reduce((sum, _, at) => sum * 2 + (data[(at * 10 + 5) * 4] > 128), 0));
  };
  const note = () => (look(), player.mediaElement.requestVideoFrameCallback(note));
  note();
  // Firefox's frame callback comes only every 40 ms, and may come before its frame. So the picture is also polled, and
  // read as playback stops.
  const poll = setInterval(look, 8);
  for (const type of ['media-marker', 'media-stop']) player.addEventListener(type, look);

  const result = { flashes: 0, lapsBeyond: 0, lapsWithoutLast: 0, missed: 0 };
  for (let round = 0; round < rounds; round++) {
    // From the start of frame 20 to its end.
    player.markers = [{ time: 800 + (round * 39) / (rounds - 1), pause: true }];
    player.stop();
    while (player.seeking) await next('seeked');
    shown = new Set();
    await Promise.all([next('media-marker'), player.play()]);
    await next('seeked');
    result.flashes += Math.max(...shown) > 20;
  }
  Object.assign(player, { markers: [], loop: true, stopPosition: 800 });
  player.stop();
  await Promise.all([next('seeked'), player.play()]);
  for (let round = 0; round < rounds; round++) {
    shown = new Set([10]);
    await next('media-stop');
    await next('seeked');
    result.lapsBeyond += Math.max(...shown) > 19;
    result.lapsWithoutLast += !shown.has(19);
    result.missed += 10 - [...shown].filter((frame) => frame >= 10 && frame < 20).length;
  }
  clearInterval(poll);
  player.src = '';
  return result;
}

const { page, close } = await openBench(`${import.meta.dirname}/../test/fixtures`);
const rows = {};
for (const file of FILES)
  for (const rate of RATES) rows[`${file} ${rate}×`] = await page.evaluate(measure, file, rate, ROUNDS);
console.log(`Of ${ROUNDS} stops and ${ROUNDS} laps of 10 frames:`);
console.table(rows);
await close();
