// Runs in the page: plays one file, and tells what came of it.
import { registerBackend } from '/dist/media-ctrl.js';
import { ffmpegBackend } from '/dist/ffmpeg.js';

registerBackend(ffmpegBackend({ coreURL: '/ffmpeg/ffmpeg-core.js', wasmURL: '/ffmpeg/ffmpeg-core.wasm' }));

// Web Audio keeps no count of what it has played, as a <video> does.
let buffersStarted = 0;
const { start } = AudioBufferSourceNode.prototype;
AudioBufferSourceNode.prototype.start = function (...times) {
  buffersStarted++;
  start.apply(this, times);
};

const next = (player, ...types) =>
  new Promise((resolve, reject) => {
    for (const type of types) player.addEventListener(type, resolve, { once: true });
    player.addEventListener('media-error', ({ error }) => reject(error), { once: true });
  });

async function hasPicture(player) {
  const snapshot = await player.snapshot();
  if (!snapshot) return false;
  const context = new OffscreenCanvas(16, 16).getContext('2d');
  context.drawImage(await createImageBitmap(snapshot), 0, 0, 16, 16);
  return context.getImageData(0, 0, 16, 16).data.some(Boolean);
}

async function exercise(player, url, facts) {
  const began = performance.now();
  if (!(await player.load(url))) throw player.error;
  Object.assign(facts, {
    firstFrame: Math.round(performance.now() - began),
    backend: player.activeBackend,
    length: player.length(),
  });
  if (await hasPicture(player)) facts.picture = [player.videoWidth, player.videoHeight];
  if (!facts.length) return;

  if (player.can('seek') && isFinite(facts.length)) {
    const target = player.seek(facts.length / 2);
    await next(player, 'seeked');
    facts.seek = Math.abs(player.tell() - target) < 50;
  }
  const [from, started] = [player.tell(), buffersStarted];
  if (!(await player.play())) throw new Error('It did not play.');
  while (!player.ended && player.tell() < from + 200) await next(player, 'timeupdate');
  const video = player.shadowRoot.querySelector('video');
  facts.sound = !!(video?.mozHasAudio ?? video?.webkitAudioDecodedByteCount ?? buffersStarted - started);
  if (!player.ended && facts.seek) {
    player.seek(Math.max(player.tell(), facts.length - 300));
    await next(player, 'media-finished');
  }
}

export async function measure(url, patience) {
  const player = document.body.appendChild(document.createElement('media-ctrl'));
  const facts = {};
  player.addEventListener('media-warning', ({ message }) => (facts.trouble = message));
  const late = new Promise((_, reject) =>
    setTimeout(reject, patience, new Error(`No result in ${patience / 1000} s.`)),
  );
  await Promise.race([exercise(player, url, facts), late]).catch(({ message }) => (facts.trouble = message));
  player.src = '';
  player.remove();
  return facts;
}
