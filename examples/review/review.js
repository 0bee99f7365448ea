const KEY = 'review-comments';
const player = document.querySelector('#review');
const form = document.querySelector('form');
const list = document.querySelector('ol');
const clear = document.querySelector('#clear');
const read = () => JSON.parse(localStorage.getItem(KEY) ?? '[]');

/** Starts from what is stored, as another tab may have changed that. */
function change(edit) {
  localStorage.setItem(KEY, JSON.stringify(edit(read()).sort((a, b) => a.time - b.time)));
  show();
}

function show() {
  player.markers = read();
  list.replaceChildren(...player.markers.map(itemFor));
}

function itemFor({ time, timecode, label }) {
  const item = document.querySelector('template').content.firstElementChild.cloneNode(true);
  const [jump, text, remove] = item.children;
  jump.textContent = timecode;
  text.textContent = label;
  remove.ariaLabel = `Delete the comment at ${timecode}`;
  jump.onclick = () => {
    player.pause();
    player.seek(time);
    player.scrollIntoView({ block: 'nearest' });
  };
  remove.onclick = ({ detail }) => {
    // The second click of a double click lands on the next comment.
    if (detail > 1) return;
    change((comments) => comments.filter((other) => other.time !== time || other.label !== label));
    list.focus({ preventScroll: true });
  };
  return item;
}

form.elements.comment.addEventListener('focus', () => player.pause());
form.addEventListener('submit', async (event) => {
  event.preventDefault();
  const frame = await player.getFrame();
  const label = form.elements.comment.value.trim();
  if (!frame || !label) return;
  change((comments) => [...comments, { time: frame.time, timecode: frame.timecode, label }]);
  form.reset();
  player.focus({ preventScroll: true });
});
player.addEventListener('propertychange', () => (clear.hidden = !player.startPosition && !player.stopPosition));
clear.onclick = () => Object.assign(player, { startPosition: 0, stopPosition: null });
addEventListener('storage', show);
show();
