// The part of the demo page that shows seekFrame() and thumbnail().
const THUMBNAILS = 8;
const byId = (id) => document.getElementById(id);
const player = byId('player');

async function showStrip() {
  const { currentSrc } = player;
  for (let index = 0; index < THUMBNAILS; index++) {
    const ms = (player.length() * index) / THUMBNAILS;
    const picture = await player.thumbnail(ms);
    if (!picture || player.currentSrc !== currentSrc || byId('strip').children.length !== index) return;
    const canvas = Object.assign(document.createElement('canvas'), { width: picture.width, height: picture.height });
    canvas.getContext('bitmaprenderer').transferFromImageBitmap(picture);
    const button = Object.assign(document.createElement('button'), { type: 'button', onclick: () => player.seek(ms) });
    button.ariaLabel = `Go to ${(ms / 1000).toFixed(1)} s`;
    button.append(canvas);
    byId('strip').append(button);
  }
}

player.addEventListener('emptied', () => {
  byId('frames').hidden = true;
  byId('strip').replaceChildren();
});
player.addEventListener('media-loaded', () => {
  byId('frames').hidden = !player.can('step');
  if (player.can('step')) showStrip();
});

byId('go-to').oninput = ({ target }) => target.setCustomValidity('');
byId('go-to').onsubmit = async (event) => {
  event.preventDefault();
  const { frame: input } = event.target;
  const text = input.value.trim();
  if (await player.seekFrame(/^\d+$/.test(text) ? Number(text) : text)) return;
  input.setCustomValidity('This media has no such frame.');
  input.reportValidity();
};
