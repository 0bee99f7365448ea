import { expect } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import '../../../dist/controls.js';
import { long } from '../../support/controls.js';
import { loaded, media, once, part, until } from '../../support/harness.js';
import { click, focused, hover, press } from '../../support/input.js';
import { openLayout } from '../../support/layouts.js';

afterEach(() => resetMouse());

/** The keys reach the player again, once it has moved the focus. */
async function expectKeysToWork(element) {
  await until(() => element.matches(':focus-within') && focused().checkVisibility());
  const { muted } = element;
  await press('m');
  expect(element.muted).to.equal(!muted);
}

const toggleFullscreen = (element, act) => Promise.all([once(element, 'fullscreenchange'), act()]);

describe('the focus stays in the player', () => {
  it('at the next load after a click on the picture', async () => {
    const element = await long();
    await click(part(element, 'media'), 0.1, 0.1);
    await element.load(media('clip.mp4'));
    await expectKeysToWork(element);
  });

  it('when its button folds away on leaving full screen', async () => {
    const element = await loaded('long.mp4', 'controls width="240"');
    await toggleFullscreen(element, () => click(part(element, 'fullscreen-button')));
    await until(() => part(element, 'rewind-button'));
    part(element, 'rewind-button').focus();
    await toggleFullscreen(element, () => press('f'));
    await until(() => !part(element, 'rewind-button'));
    await expectKeysToWork(element);
  });

  it('after the large play button of a layout', async () => {
    const { element } = await openLayout('video-site');
    await Promise.all([once(element, 'media-play'), click(element.querySelector('.video-site-start'))]);
    await expectKeysToWork(element);
  });

  it('but is not taken back from the page', async () => {
    const element = await loaded('long.mp4', 'controls', '<button slot="overlay">Quiz</button>');
    const quiz = element.querySelector('button');
    await click(quiz);
    quiz.blur();
    await element.load(media('clip.mp4'));
    quiz.remove();
    await element.load(media('long.mp4'));
    expect(focused() === document.body).to.equal(true);
  });
});

it('focus() takes the keys back from a quiz in the overlay', async () => {
  const element = await loaded('long.mp4', 'controls', '<button slot="overlay">Quiz</button>');
  element.querySelector('button').focus();
  element.focus();
  await press('5');
  await until(() => element.tell() === 45_000);
  expect(document.activeElement === element).to.equal(true);
});

it('the bar hides in full screen after a key on one of its buttons', async () => {
  const element = await long();
  await toggleFullscreen(element, () => click(part(element, 'fullscreen-button')));
  await hover(part(element, 'media'));
  part(element, 'play-button').focus();
  await press('k', 'Tab');
  expect(focused().matches('button:focus-visible')).to.equal(true);
  await until(() => getComputedStyle(part(element, 'bar')).opacity === '0');
  await toggleFullscreen(element, () => press('f'));
});

it('keys in the overlay are the page’s on its own content, and shortcuts on our controls', async () => {
  const overlay = '<div slot="overlay"><button>3</button><media-ctrl-button></media-ctrl-button></div>';
  const element = await loaded('long.mp4', 'controls', overlay);
  element.querySelector('button').focus();
  await press('3', 'm');
  expect([element.tell(), element.muted]).to.eql([0, false]);
  element.querySelector('media-ctrl-button').focus();
  await press('3');
  expect(element.tell()).to.equal(27_000);
});

it('what a key has changed is said in a live region that was there before', async () => {
  const element = await long();
  element.focus();
  const region = () => element.shadowRoot.querySelector('[role=status]');
  await press('ArrowDown');
  await until(() => region()?.textContent === 'Volume 95%');
  const first = region();
  await press('l');
  await until(() => first.textContent === 'Position 10 seconds');
  expect(first.isConnected).to.equal(true);
});
