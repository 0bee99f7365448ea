import { expect } from '@open-wc/testing';
import { resetMouse, sendKeys } from '@web/test-runner-commands';
import { loaded, part, until } from '../../support/harness.js';
import { click, doubleClick, pointIn, press, taps, useTouchScreen } from '../../support/input.js';

afterEach(() => resetMouse());

/** A player whose lock shows and focuses one answer as large as the picture. A click on that hides it. */
async function withQuiz(lock) {
  const quiz = '<button slot="overlay" hidden style="width: 100%; height: 100%">Yes</button>';
  const element = await loaded('long.mp4', `width="600" controls locked-from="${lock}"`, quiz);
  const answer = element.querySelector('button');
  const answers = [];
  element.addEventListener('media-locked', () => {
    answer.hidden = false;
    answer.focus();
  });
  answer.addEventListener('click', () => {
    answers.push('yes');
    answer.hidden = true;
  });
  // The guard loads by itself, and has come once it cancels a stray keyup.
  await until(() => !answer.dispatchEvent(new KeyboardEvent('keyup', { key: ' ', cancelable: true })));
  return { element, answer, answers };
}

describe('a quiz in the overlay', () => {
  it('is not answered by the Space that brought it up, but by the next', async () => {
    const { element, answer, answers } = await withQuiz(0);
    element.focus();
    await sendKeys({ down: ' ' });
    await until(() => !answer.hidden);
    await sendKeys({ down: ' ' });
    await sendKeys({ up: ' ' });
    expect(answers).to.eql([]);
    await press(' ');
    expect(answers).to.eql(['yes']);
  });

  it('is not answered by the double click that brought it up, and takes the large play button’s place', async () => {
    const { element, answer, answers } = await withQuiz(0);
    await doubleClick(part(element, 'big-play-button'));
    expect([answer.hidden, answers]).to.eql([false, []]);
    await until(() => !part(element, 'big-play-button'));
    await click(answer, 0.2);
    expect(answers).to.eql(['yes']);
    element.lockedFrom = null;
    await until(() => part(element, 'big-play-button'));
  });

  it('is guarded also where a marker brings it up, with no lock', async () => {
    const element = await loaded('long.mp4', 'controls', '<button slot="overlay">Yes</button>');
    const isGuarded = () =>
      !element.querySelector('button').dispatchEvent(new KeyboardEvent('keyup', { key: ' ', cancelable: true }));
    expect(isGuarded()).to.equal(false);
    element.markers = [{ time: 1000, pause: true }];
    await until(isGuarded);
  });

  it('is answered by a double click, which asks for no full screen', async () => {
    const { element, answer, answers } = await withQuiz(0);
    let requests = 0;
    element.requestFullscreen = async () => requests++;
    await element.play();
    await doubleClick(answer, 0.3);
    expect([answers, requests]).to.eql([['yes'], 0]);
  });

  describe('on a touch screen', () => {
    useTouchScreen();

    it('is not answered by the further taps of a skip, but by a tap elsewhere', async () => {
      const { element, answer, answers } = await withQuiz(15_000);
      const [left, right] = [0.1, 0.9].map((x) => pointIn(part(element, 'media'), x));
      // This first skip has the code for taps loaded.
      await taps(right, right);
      await until(() => element.tell() === 10_000);
      element.seek(0);
      element.lockedFrom = 5000;
      await taps(left, right, right, right, right, right);
      expect([answer.hidden, answers]).to.eql([false, []]);
      await taps(left);
      await until(() => answers.length);
    });
  });
});
