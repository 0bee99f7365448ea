// The half of files.mjs that runs in the page.
import { ffmpegBackend } from '/dist/ffmpeg.js';
import { registerBackend } from '/dist/media-ctrl.js';

registerBackend(ffmpegBackend({ coreURL: '/ffmpeg/ffmpeg-core.js', wasmURL: '/ffmpeg/ffmpeg-core.wasm' }));

const RATE = 25;
const once = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
let player;

// A painted frame counts if the page is drawn before the next one is painted.
let shown = 0;
let isShowing = false;
for (const name of ['drawImage', 'putImageData']) {
  const paint = CanvasRenderingContext2D.prototype[name];
  CanvasRenderingContext2D.prototype[name] = function (...values) {
    paint.apply(this, values);
    if (!isShowing) requestAnimationFrame(() => ((isShowing = false), shown++));
    isShowing = true;
  };
}

// How long the last run of the decoder took from its key frame to the first frame that was wanted.
let decodingMs = 0;
const { postMessage } = Worker.prototype;
Worker.prototype.postMessage = function (message, ...rest) {
  if (message?.job?.words.includes('rawvideo')) {
    const [began, done] = [performance.now(), new AbortController()];
    const note = ({ data }) => data.type === 'frame' && ((decodingMs = performance.now() - began), done.abort());
    this.addEventListener('message', note, { signal: done.signal });
  }
  postMessage.call(this, message, ...rest);
};

export async function clear() {
  if (player) player.src = '';
  await sleep(500);
}

export async function load(url) {
  await clear();
  player = Object.assign(document.createElement('media-ctrl'), { width: 960 });
  document.body.replaceChildren(player);
  const began = performance.now();
  if (!(await player.load(url))) throw player.error;
  return performance.now() - began;
}

/** Where the browser decodes, the part that is its own is from when it has the data until it has the frame. */
export async function seek(seconds) {
  await sleep(1000);
  const video = player.mediaElement;
  const began = performance.now();
  player.currentTime = seconds;
  const hasData = () => video.buffered.length > 0 && video.buffered.end(video.buffered.length - 1) > seconds;
  let fedAt = began;
  const poll = setInterval(() => hasData() || (fedAt = performance.now()), 10);
  await once(player, 'seeked');
  clearInterval(poll);
  const now = performance.now();
  return { ms: now - began, decodingMs: video.videoWidth ? now - fedAt : decodingMs };
}

export async function playThrough() {
  const video = player.mediaElement;
  const warnings = [];
  player.addEventListener('media-warning', ({ kind }) => warnings.push(kind));
  player.addEventListener('media-stop', (event) => event.veto());
  shown = 1;
  await player.play();
  const began = performance.now();
  await once(player, 'media-stop');
  const seconds = (performance.now() - began) / 1000;
  const { totalVideoFrames, droppedVideoFrames } = video.getVideoPlaybackQuality();
  const frames = video.videoWidth ? totalVideoFrames - droppedVideoFrames : shown;
  return {
    backend: player.activeBackend,
    lines: video.videoHeight || player.shadowRoot.querySelector('canvas').height,
    speed: Number((player.duration / seconds).toFixed(2)),
    'shown %': Math.min(100, Math.round((100 * frames) / (Math.floor(player.duration) * RATE))),
    warned: warnings.join(),
  };
}

export async function playFor(seconds) {
  await player.play();
  await sleep(seconds * 1000);
}

/** How long after its flash the usual beep comes, both timed on the clock of the sound. */
export async function measureSync() {
  const context = new AudioContext();
  const analyser = new AnalyserNode(context, { fftSize: 8192 });
  context.createMediaElementSource(player.mediaElement).connect(analyser).connect(context.destination);
  const picture = player.shadowRoot.querySelector('canvas') ?? player.mediaElement;
  const pen = new OffscreenCanvas(1, 1).getContext('2d');
  const [block, flashes, beeps] = [new Float32Array(8192), [], []];
  let [wasLit, wasLoud] = [true, true];
  await player.play();
  while (player.currentTime < 6.5) {
    await new Promise(requestAnimationFrame);
    // Looking costs as much as painting, so it is done only around each flash.
    if (Math.abs(((player.currentTime + 0.45) % 1) - 0.5) > 0.2) continue;
    const time = context.currentTime;
    analyser.getFloatTimeDomainData(block);
    pen.drawImage(picture, 0, 0, 8, 8, 0, 0, 1, 1);
    const lit = pen.getImageData(0, 0, 1, 1).data[0] > 128;
    const onset = block.findIndex((sample) => Math.abs(sample) > 0.1);
    if (lit && !wasLit) flashes.push(time);
    if (onset > 200 && !wasLoud) beeps.push(time - (block.length - onset) / context.sampleRate);
    [wasLit, wasLoud] = [lit, onset >= 0];
  }
  await context.close();
  const delays = beeps.flatMap((beep) => flashes.map((flash) => beep - flash)).filter((delay) => Math.abs(delay) < 0.5);
  return Math.round(delays.sort((a, b) => a - b)[delays.length >> 1] * 1000);
}
