// The half of backends.mjs that runs in the page.
import '/dist/media-ctrl.js';

const once = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
const fresh = (tag) => (document.body.replaceChildren(), document.body.appendChild(document.createElement(tag)));
let player;

async function timed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** So that no start is timed against the teardown of the one before, nor always at one phase of the screen's 60 Hz. */
async function clear() {
  if (player) player.src = '';
  await new Promise((resolve) => setTimeout(resolve, 300 + Math.random() * 17));
}

export async function load(url) {
  await clear();
  player = fresh('media-ctrl');
  return timed(async () => (await player.load(url)) || Promise.reject(player.error));
}

export const seek = (fraction) => timed(() => (player.seek(player.length() * fraction), once(player, 'seeked')));

export async function loadBare(url) {
  await clear();
  const video = fresh('video');
  const isHls = url.includes('m3u8');
  const { default: Hls } = await import(
    `/node_modules/${isHls ? 'hls.js/dist/hls.min.mjs' : 'shaka-player/dist/shaka-player.dash-es2021.js'}`
  );
  let engine;
  const ms = await timed(async () => {
    const shown = new Promise((resolve) => video.requestVideoFrameCallback(resolve));
    engine = isHls ? new Hls() : new window.shaka.Player();
    if (isHls) engine.attachMedia(video);
    if (isHls) engine.loadSource(url);
    else engine.attach(video).then(() => engine.load(url));
    await shown;
  });
  await engine.destroy();
  return ms;
}

/** Plays up to a time, and tells the stalls after the start and how far the last beeps were from their flashes. */
export async function play(untilSeconds) {
  const video = player.shadowRoot.querySelector('video');
  const context = new AudioContext();
  const analyser = new AnalyserNode(context, { fftSize: 8192 });
  context.createMediaElementSource(video).connect(analyser).connect(context.destination);
  const pen = new OffscreenCanvas(1, 1).getContext('2d');
  const [block, flashes, beeps] = [new Float32Array(8192), [], []];
  let [stalls, wasLit, wasLoud] = [0, true, true];
  player.addEventListener('waiting', () => stalls++);
  await player.play();
  while (player.currentTime < untilSeconds) {
    await new Promise(requestAnimationFrame);
    if (player.currentTime < untilSeconds - 5) continue;
    analyser.getFloatTimeDomainData(block);
    pen.drawImage(video, 0, 0, 8, 8, 0, 0, 1, 1);
    const [lit, onset] = [
      pen.getImageData(0, 0, 1, 1).data[0] > 128,
      block.findIndex((sample) => Math.abs(sample) > 0.2),
    ];
    if (lit && !wasLit) flashes.push(player.currentTime);
    if (onset > 200 && !wasLoud) beeps.push(player.currentTime - (block.length - onset) / context.sampleRate);
    [wasLit, wasLoud] = [lit, onset >= 0];
  }
  await context.close();
  const phase = (times) => times.map((time) => time - Math.round(time)).sort((a, b) => a - b)[times.length >> 1];
  return {
    backend: player.activeBackend,
    stalls,
    'beep after flash, ms': Math.round((phase(beeps) - phase(flashes)) * 1000),
  };
}
