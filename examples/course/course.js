import '/dist/controls.js';
import { note, saved, store } from './progress.js';
import { scoreOf, startQuizzes } from './quiz.js';

const player = document.querySelector('#lesson');
const playlist = document.querySelector('media-ctrl-playlist');
const lessons = [...playlist.children];
const show = (id, text) => (document.getElementById(id).textContent = text);

function showProgress() {
  for (const lesson of lessons) {
    // In a playlist, a key is the value of `resume`, a space and a hash.
    const [, progress] = Object.entries(saved).find(([key]) => key.startsWith(`${lesson.id} `)) ?? [];
    const watched = progress?.played.reduce((sum, [start, end]) => sum + end - start, 0) ?? 0;
    const share = (lesson.querySelector('progress').value = watched / lesson.dataset.length);
    if (lesson.ariaCurrent) show('report', `Watched ${Math.round(100 * share)}%. ${scoreOf(lesson.id)}`);
  }
}

playlist.addEventListener('playlist-change', ({ item }) => {
  player.resume = item.id;
  show('title', item.dataset.title);
  show('summary', item.dataset.summary);
  startQuizzes(item.id);
  note('lesson', item.id);
});
playlist.addEventListener('click', () => player.scrollIntoView({ block: 'nearest' }));
// A quiz would otherwise take the focus in the middle of a search.
document.querySelector('media-ctrl-transcript').addEventListener('input', () => player.pause());
addEventListener('progress-change', showProgress);

// A lesson loads only now, when the server has said which quizzes are passed.
player.resumeStore = store;
playlist.media = player;
playlist.index = Math.max(
  0,
  lessons.findIndex(({ id }) => id === saved.lesson),
);
