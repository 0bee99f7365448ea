// Shows seekFrame() and thumbnail().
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
  byId('go-to').frame.setCustomValidity('');
});
player.addEventListener('media-loaded', () => {
  byId('frames').hidden = !player.can('step');
  if (player.can('step')) showStrip();
});

async function explainRefusal(target) {
  const isNumber = typeof target === 'number';
  if (!isNumber && !/^\d+:\d+:\d+[:;]\d+$/.test(target))
    return 'Give a number, such as 120, or a timecode, such as 00:00:04:20.';
  const { number = null, timecode = null } = (await player.getFrame()) ?? {};
  if (number === null) return 'The frames of this media have no numbers.';
  if (!isNumber && !timecode)
    return 'This media has no timecode, as its frame rate is not constant or not a standard one. Give a number.';
  return isNumber ? `This media ends before frame ${target}.` : `This media has no frame at ${target}.`;
}

// seekFrame() also resolves false when a later command supersedes it, and that needs no message.
let pending;
for (const type of ['play', 'seeking', 'emptied']) player.addEventListener(type, () => (pending = undefined));

byId('go-to').oninput = ({ target }) => target.setCustomValidity('');
byId('go-to').onsubmit = async (event) => {
  event.preventDefault();
  const { frame: input } = event.target;
  const text = input.value.trim();
  pending = event;
  const target = /^\d+$/.test(text) ? Number(text) : text;
  if (await player.seekFrame(target)) return;
  const reason = await explainRefusal(target);
  if (pending !== event) return;
  input.setCustomValidity(reason);
  input.reportValidity();
};
