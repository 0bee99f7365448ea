import { ffmpegBackend } from '/dist/ffmpeg.js';
import { registerBackend } from '/dist/media-ctrl.js';

registerBackend(ffmpegBackend({ coreURL: '/ffmpeg/ffmpeg-core.js', wasmURL: '/ffmpeg/ffmpeg-core.wasm' }));

const byId = (id) => document.getElementById(id);
const player = byId('player');
const EVENTS = ['loaded', 'statechanged', 'play', 'pause', 'stop', 'finished', 'error', 'warning'];
const TRACKS = [
  { kind: 'captions', srclang: 'en', label: 'English', src: 'media/dusk.en.vtt' },
  { kind: 'chapters', srclang: 'en', src: 'media/dusk.chapters.vtt' },
];

function open(source, sample) {
  const tracks = sample === 'dusk.mp4' ? TRACKS : [];
  player.replaceChildren(...tracks.map((track) => Object.assign(document.createElement('track'), track)));
  for (const button of byId('samples').children) button.ariaPressed = button.value === sample;
  player.load(source);
}

byId('samples').onclick = ({ target: { value } }) => value && open(`media/${value}`, value);
byId('pick').onclick = () => byId('file').click();
byId('file').onchange = ({ target }) => {
  if (target.files[0]) open(target.files[0]);
  target.value = '';
};
byId('address').onsubmit = (event) => {
  event.preventDefault();
  open(event.target.url.value.trim());
};
document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add('dropping');
};
document.ondragleave = () => document.body.classList.remove('dropping');
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove('dropping');
  const dropped = event.dataTransfer.files[0] ?? event.dataTransfer.getData('URL');
  if (dropped) open(dropped);
};

const SNIPPETS = {
  hold: '  event.veto();',
  repeat: "  event.veto();\n  player.seek(2000, 'end');",
  finish: '  // It rewinds, and finishes.',
};
const atEnd = () => document.querySelector('[name=at-end]:checked').value;

function showSnippet() {
  const body = atEnd() === 'repeat' ? `  if (!event.cancelable) return;\n${SNIPPETS.repeat}` : SNIPPETS[atEnd()];
  byId('snippet').textContent = `player.addEventListener('media-stop', (event) => {\n${body}\n});`;
}

player.addEventListener('media-stop', (event) => {
  if (!event.cancelable || atEnd() === 'finish') return;
  event.veto();
  if (atEnd() === 'repeat') player.seek(2000, 'end');
  else byId('question').hidden = false;
});
for (const type of ['seeking', 'emptied']) player.addEventListener(type, () => (byId('question').hidden = true));
byId('again').onclick = () => (player.focus(), player.play());
byId('let-stop').onclick = () => (player.focus(), player.stop());
byId('at-end').onchange = showSnippet;

function showFacts() {
  const isLoaded = player.activeBackend !== null;
  byId('backend').textContent = player.activeBackend ?? '–';
  byId('state').textContent = player.state;
  byId('position').textContent = isLoaded ? `${player.tell()} of ${player.length()} ms` : '–';
  byId('picture').textContent = player.videoWidth ? `${player.videoWidth} × ${player.videoHeight}` : '–';
  player.classList.toggle('sound', isLoaded && !player.videoWidth);
}

function logEvent(event) {
  const entry = document.createElement('li');
  const name = entry.appendChild(document.createElement('code'));
  name.textContent = event.type;
  const detail = event.state ?? event.reason ?? event.error?.message ?? event.message ?? '';
  entry.append(` ${detail}${event.defaultPrevented ? ', vetoed' : ''}`);
  entry.classList.toggle('notable', event.defaultPrevented || /error|warning/.test(event.type));
  byId('events').prepend(entry);
  byId('events').children[100]?.remove();
  showFacts();
}

byId('take-format').onchange = ({ target }) => {
  const [container, codec, sampleRate] = target.value.split(' ');
  Object.assign(byId('recorder'), { container, codec, sampleRate: Number(sampleRate) });
};
byId('recorder').onchange = ({ target: { file } }) => {
  URL.revokeObjectURL(byId('save').href);
  const textContent = `Save ${file.name} (${Math.ceil(file.size / 1000)} kB)`;
  Object.assign(byId('save'), { href: URL.createObjectURL(file), download: file.name, textContent });
};

for (const name of EVENTS) player.addEventListener(`media-${name}`, logEvent);
for (const type of ['timeupdate', 'emptied']) player.addEventListener(type, showFacts);
showSnippet();
open('media/dusk.mp4', 'dusk.mp4');
