// Vetoes the stop at the end, in the way that the visitor has chosen.
const byId = (id) => document.getElementById(id);
const player = byId('player');
const SNIPPETS = {
  hold: '  event.veto();',
  repeat: "  if (!event.cancelable) return;\n  event.veto();\n  player.seek(2000, 'end');",
  finish: '  // It rewinds, and finishes.',
};
const atEnd = () => document.querySelector('[name=at-end]:checked').value;

function showSnippet() {
  byId('snippet').textContent = `player.addEventListener('media-stop', (event) => {\n${SNIPPETS[atEnd()]}\n});`;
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
showSnippet();
