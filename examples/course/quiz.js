import { note, saved } from './progress.js';
import { QUIZZES } from './quizzes.js';

const player = document.querySelector('#lesson');
const form = player.querySelector('form');
const [question, verdict] = form.querySelectorAll('p');
const isPassed = ({ id }) => saved[`quiz-${id}`];
const nextQuiz = () => player.markers.find((quiz) => !isPassed(quiz));

export const scoreOf = (lesson) =>
  `Quizzes passed: ${QUIZZES[lesson].filter(isPassed).length} of ${QUIZZES[lesson].length}.`;

export function startQuizzes(lesson) {
  player.markers = QUIZZES[lesson];
  lockAtNextQuiz();
}

function lockAtNextQuiz() {
  form.hidden = true;
  player.lockedFrom = nextQuiz()?.time;
}

player.addEventListener('media-locked', () => {
  if (!form.hidden) return;
  question.textContent = nextQuiz().question;
  verdict.textContent = '';
  form.hidden = false;
  // The form takes the focus, as a Space that was meant to pause would press a focused answer.
  form.focus();
});
player.addEventListener('timeupdate', () => (form.hidden ||= player.tell() < player.lockedFrom));
form.addEventListener('submit', (event) => {
  event.preventDefault();
  const { id, answer } = nextQuiz();
  verdict.textContent = event.submitter.value === answer ? '' : 'Not quite. Try again.';
  if (verdict.textContent) return;
  note(`quiz-${id}`, true);
  lockAtNextQuiz();
  player.focus();
  player.play();
});
