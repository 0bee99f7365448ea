// Peaks beside decodeAudioData(), and the silence between two tracks. Needs ffmpeg and Linux. See docs/performance.md.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ffmpeg } from '../scripts/fixtures/ffmpeg.mjs';
import { clipsFolder, openBench } from './support.mjs';

const at = (name) => join(clipsFolder, name);
const make = (name, options) => existsSync(at(name)) || ffmpeg(options, at(name));
make('minute.mp3', '-f lavfi -i anoisesrc=d=60:c=pink:r=44100 -ac 2 -b:a 128k');
make('hour.mp3', `-stream_loop 59 -i ${at('minute.mp3')} -c copy`);
for (const track of [1, 2, 3, 4, 5, 6]) make(`track-${track}.mp3`, `-f lavfi -i sine=${track * 200}:d=3 -b:a 128k`);

/** The resident memory of the processes that run pages, in MB. */
function pageMemory() {
  const sizes = readdirSync('/proc').map((pid) => {
    try {
      if (!/--type=renderer|-contentproc.*tab/s.test(readFileSync(`/proc/${pid}/cmdline`, 'utf8'))) return 0;
      return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1000;
    } catch {
      return 0;
    }
  });
  return sizes.reduce((sum, size) => sum + size);
}

const WAYS = {
  'getPeaks()': async () => (await document.querySelector('media-ctrl').getPeaks({ count: 4096 })).length,
  'decodeAudioData()': async () => {
    const bytes = await document.querySelector('input').files[0].arrayBuffer();
    return (await new OfflineAudioContext(1, 1, 44_100).decodeAudioData(bytes)).length;
  },
};

const rows = {};
for (const [name, way] of Object.entries(WAYS)) {
  const { page, close } = await openBench(clipsFolder);
  await page.evaluate(() => (document.body.innerHTML = '<input type="file"><media-ctrl></media-ctrl>'));
  await (await page.$('input')).uploadFile(at('hour.mp3'));
  await page.evaluate(() => document.querySelector('media-ctrl').load(document.querySelector('input').files[0]));
  const before = pageMemory();
  let most = before;
  const watch = setInterval(() => (most = Math.max(most, pageMemory())), 100);
  const began = performance.now();
  await page.evaluate(way);
  rows[name] = {
    seconds: +((performance.now() - began) / 1000).toFixed(1),
    'more memory, MB': Math.round(Math.max(most, pageMemory()) - before),
  };
  clearInterval(watch);
  await close();
}
console.table(rows);

/** Runs in the page, and listens to the player's output. */
async function silences() {
  await import('/dist/controls.js');
  const links = [1, 2, 3, 4, 5, 6].map((track) => `<a href="/track-${track}.mp3"></a>`).join('');
  document.body.innerHTML = `<media-ctrl><media-ctrl-playlist>${links}</media-ctrl-playlist></media-ctrl>`;
  const player = document.body.firstChild;
  await new Promise((resolve) => player.addEventListener('media-loaded', resolve));
  const context = new AudioContext();
  const code = `registerProcessor('gaps', class extends AudioWorkletProcessor {
    quiet = -Infinity;
    process([[samples = new Float32Array(128)]]) {
      for (const sample of samples) {
        if (Math.abs(sample) > 0.01 && this.quiet > 100) this.port.postMessage((1000 * this.quiet) / sampleRate);
        this.quiet = Math.abs(sample) > 0.01 ? 0 : this.quiet + 1;
      }
      return true;
    }
  })`;
  await context.audioWorklet.addModule(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })));
  const listener = new AudioWorkletNode(context, 'gaps');
  context.createMediaElementSource(player.mediaElement).connect(listener).connect(context.destination);
  const gaps = [];
  listener.port.onmessage = ({ data }) => gaps.push(Math.round(data));
  await player.play();
  await new Promise((resolve) =>
    player.addEventListener('media-finished', () => player.currentSrc.includes('track-6') && resolve()),
  );
  return gaps;
}

for (const latency of [0, 150]) {
  const { page, close } = await openBench(clipsFolder, { latency });
  console.log(`Silence between tracks, with ${latency} ms on each request: ${await page.evaluate(silences)} ms`);
  await close();
}
