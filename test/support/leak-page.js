// The half of leaks.test.mjs that runs in the page. It counts what is made, and what of that has not been ended.
import { ffmpegBackend } from '../../dist/ffmpeg.js';
import { registerBackend } from '../../dist/media-ctrl.js';
import { SUBJECTS } from './subjects.js';

const core = '/node_modules/@ffmpeg/core/dist/esm/ffmpeg-core';
registerBackend(ffmpegBackend({ coreURL: `${core}.js`, wasmURL: `${core}.wasm` }));

const FILES = [...Object.values(SUBJECTS), 'tone.mp3', 'still.png', 'clip.webp', 'prores.mov'];
const open = {
  workers: new Set(),
  audioContexts: new Set(),
  videoFrames: new Set(),
  decoders: new Set(),
  objectURLs: new Set(),
};
const weak = { elements: [], videos: [] };
window.made = Object.fromEntries(Object.keys({ ...open, ...weak }).map((kind) => [kind, 0]));

const opened = (kind, thing) => (window.made[kind]++, open[kind].add(thing), thing);
const watch = (kind, thing) => thing && (window.made[kind]++, weak[kind].push(new WeakRef(thing)));

function spy(owner, name, after) {
  owner[name] = new Proxy(owner[name], {
    apply: (target, self, values) => after(Reflect.apply(target, self, values), self, ...values),
    construct: (target, values) => after(Reflect.construct(target, values)),
  });
}
for (const [kind, name, end] of [
  ['workers', 'Worker', 'terminate'],
  ['audioContexts', 'AudioContext', 'close'],
  ['videoFrames', 'VideoFrame', 'close'],
]) {
  spy(window, name, (thing) => opened(kind, thing));
  spy(window[name].prototype, end, (result, thing) => (open[kind].delete(thing), result));
}
window.VideoDecoder = class extends VideoDecoder {
  constructor({ output, error }) {
    super({ error, output: (frame) => output(opened('videoFrames', frame)) });
    opened('decoders', this);
  }
  close() {
    open.decoders.delete(this);
    super.close();
  }
};
spy(VideoFrame.prototype, 'clone', (frame) => opened('videoFrames', frame));
spy(ImageDecoder.prototype, 'decode', (decoding) =>
  decoding.then((result) => (opened('videoFrames', result.image), result)),
);
spy(URL, 'createObjectURL', (url) => opened('objectURLs', url));
spy(URL, 'revokeObjectURL', (_, __, url) => void open.objectURLs.delete(url));

window.cycle = async (number) => {
  const file = FILES[number % FILES.length];
  const address = `/test/fixtures/${file}`;
  const player = document.body.appendChild(document.createElement('media-ctrl'));
  player.controls = number % 2 ? 'overlay' : true;
  player.innerHTML = '<track default src="/test/fixtures/subtitles.vtt">';
  const asFile = number % 3 === 0 && !/m3u8|mpd/.test(file);
  if (!(await player.load(asFile ? await (await fetch(address)).blob() : address))) throw player.error;
  if (number % 7 === 0) (await player.thumbnail(1000))?.close();
  if (number % 5 === 0) await player.step(number % 2 ? 30 : 1);
  // Some leave the page with their frames held, or in the middle of a step.
  if (number % 15 === 0) player.step(-20);
  if (number % 10 !== 0) await player.play();
  const backend = player.activeBackend;
  watch('elements', player);
  watch('videos', player.shadowRoot.querySelector('video'));
  player.remove();
  return backend;
};

/** Each load is overtaken at another stage, from before its first request to after its first frame. */
window.overtake = async (count) => {
  const names = [...FILES, 'tagged.mp3', 'variable.mp3'];
  const blobs = await Promise.all(names.map(async (name) => (await fetch(`/test/fixtures/${name}`)).blob()));
  const player = document.body.appendChild(document.createElement('media-ctrl'));
  Object.assign(player, { controls: true, waveform: true, startPosition: 500, mediaGroup: 'any' });
  for (let number = 0; number < count; number++) {
    const at = number % names.length;
    const asFile = number % 3 > 0 && !/m3u8|mpd/.test(names[at]);
    const loading = player.load(asFile ? blobs[at] : `/test/fixtures/${names[at]}`);
    const asked = [player.getMetadata(), player.getFrame()];
    if (number % 11 === 0) await Promise.all([loading, ...asked]);
    else for (let turns = (number * 7) % 23; turns > 0; turns--) await new Promise((resolve) => setTimeout(resolve));
  }
  watch('elements', player);
  player.remove();
};

/** A DASH load ends while its `MediaSource` has yet to open. */
window.endBeforeSourceOpen = async () => {
  const player = document.body.appendChild(document.createElement('media-ctrl'));
  const hasUrl = new Promise((resolve) =>
    spy(URL, 'createObjectURL', (url, _, thing) => (thing instanceof MediaSource && resolve(), url)),
  );
  player.load('/test/fixtures/clip.mpd');
  await hasUrl;
  await player.load('/test/fixtures/clip.mp4');
  watch('elements', player);
  player.remove();
};

document.body.insertAdjacentHTML('beforeend', '<style>.restyled p { color: red }</style><p></p>');

window.census = async () => {
  // Chromium 147 holds on to a removed element that was due to be restyled, until it next restyles a subtree.
  document.body.classList.toggle('restyled');
  document.body.getBoundingClientRect();
  await window.gc({ type: 'major', execution: 'async' });
  return Object.fromEntries([
    ...Object.entries(open).map(([kind, things]) => [kind, things.size]),
    ...Object.entries(weak).map(([kind, references]) => [kind, references.filter((thing) => thing.deref()).length]),
  ]);
};
