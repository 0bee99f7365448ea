const player = document.querySelector('#lesson');
const form = player.querySelector('form');
const show = (id, text) => (document.getElementById(id).textContent = text);
const quizzes = [
  { time: 2500, label: 'Quiz 1', question: 'Is the sun going down?', answer: 'yes' },
  { time: 5000, label: 'Quiz 2', question: 'Is there a house on the hills?', answer: 'no' },
  { time: 7000, label: 'Quiz 3', question: 'Has the sky grown darker?', answer: 'yes' },
];
let passed = Number(localStorage.getItem('lesson-1-passed'));

player.markers = quizzes;
player.lockedFrom = quizzes[passed]?.time;

player.addEventListener('media-locked', () => {
  show('question', quizzes[passed].question);
  form.hidden = false;
  form.elements[0].focus();
});
form.addEventListener('submit', (event) => {
  event.preventDefault();
  form.hidden = event.submitter.value === quizzes[passed].answer;
  show('verdict', form.hidden ? '' : 'Not quite. Try again.');
  if (!form.hidden) return;
  localStorage.setItem('lesson-1-passed', ++passed);
  player.lockedFrom = quizzes[passed]?.time;
  player.focus();
  player.play();
});
player.addEventListener('timeupdate', () => {
  const { played, duration } = player;
  const seconds = Array.from(played, (_, at) => played.end(at) - played.start(at)).reduce((a, b) => a + b, 0);
  show('report', `Watched ${Math.round((100 * seconds) / duration)}% in this visit. Passed ${passed} of 3 quizzes.`);
});
