const player = document.querySelector('#review');
const form = document.querySelector('form');

function show(comments) {
  player.markers = comments;
  const items = comments.map(({ time, timecode, label }) => {
    const item = document.createElement('li');
    item.append(Object.assign(document.createElement('button'), { textContent: timecode }), label);
    item.firstChild.onclick = () => {
      player.pause();
      player.seek(time);
    };
    return item;
  });
  document.querySelector('ol').replaceChildren(...items);
}

form.addEventListener('focusin', () => player.pause());
form.addEventListener('submit', async (event) => {
  event.preventDefault();
  const label = form.elements.comment.value;
  const { time, timecode } = await player.getFrame();
  show([...player.markers, { time, timecode, label }].sort((a, b) => a.time - b.time));
  localStorage.setItem('review-comments', JSON.stringify(player.markers));
  form.reset();
  player.focus();
});

show(JSON.parse(localStorage.getItem('review-comments') ?? '[]'));
