// Opens the samples, a URL, and files that are picked or dropped.
const byId = (id) => document.getElementById(id);
const player = byId('player');
const TRACKS = [
  { kind: 'captions', srclang: 'en', label: 'English', src: 'media/dusk.en.vtt' },
  { kind: 'chapters', srclang: 'en', src: 'media/dusk.chapters.vtt' },
];

export function open(source, sample) {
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
