import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { long, openMenu, textOf } from '../../support/controls.js';
import { loaded, media, next, nextFrame, once, part, playPast, player, record, until } from '../../support/harness.js';
import { click, doubleClick, pointIn, press, taps, touch, useTouchScreen } from '../../support/input.js';

afterEach(async () => {
  if (document.fullscreenElement) await document.exitFullscreen();
  await resetMouse();
});

describe('the large play button', () => {
  it('starts a picture that has not begun, leaves the keys working, and is back after a stop', async () => {
    const element = await long();
    await click(part(element, 'big-play-button'));
    expect([element.state, part(element, 'big-play-button')]).to.eql(['playing', null]);
    await press('k');
    expect([element.state, part(element, 'big-play-button')]).to.eql(['paused', null]);
    element.stop();
    await until(() => part(element, 'big-play-button'));
    await element.step();
    expect(part(element, 'big-play-button')).to.equal(null);
  });

  it('starts a load that preload="none" held back', async () => {
    const element = await player(`controls preload="none" poster="${media('still.png')}" src="${media('long.mp4')}"`);
    await Promise.all([next(element, 'media-play'), click(part(element, 'big-play-button'))]);
    expect(element.state).to.equal('playing');
  });

  it('is absent where there is no picture, nothing to play, or no bar that plays', async () => {
    const elements = await Promise.all([
      loaded('tone.mp3', 'controls'),
      loaded('still.png', 'controls'),
      player('controls'),
      long(''),
      long('controls="volume"'),
    ]);
    expect(elements.map((element) => part(element, 'big-play-button'))).to.eql(Array(5).fill(null));
  });
});

describe('the mouse on the picture', () => {
  it('toggles play on a click, once however many bars there are', async () => {
    const element = await long('controls id="twice"');
    await fixture('<media-player-controls for="twice"></media-player-controls>');
    const log = record(element);
    await click(part(element, 'media'), 0.2);
    expect(element.state).to.equal('playing');
    await Promise.all([next(element, 'media-pause'), click(part(element, 'media'), 0.8)]);
    await Promise.all([next(element, 'media-play'), click(part(element, 'media'), 0.3)]);
    await playPast(element, element.tell() + 400);
    expect(log.filter((entry) => !entry.includes(':'))).to.eql(['play', 'pause', 'play']);
  });

  it('tells the picture from a global, a form field and a part of the page’s that have its names', async () => {
    const form = await fixture('<form part="media"><p id="part"></p><img name="host"></form>');
    const element = await long();
    form.append(element);
    const log = record(element);
    await click(part(element, 'time'));
    form.removeAttribute('part');
    await click(part(element, 'time'));
    form.insertAdjacentHTML('beforeend', '<input name="part">');
    await click(part(element, 'time'));
    expect(log).to.eql([]);
    await click(part(element, 'media'), 0.2);
    expect(element.state).to.equal('playing');
  });

  it('enters full screen on a double click, and never pauses', async () => {
    const element = await long();
    await element.play();
    const log = record(element);
    await Promise.all([once(element, 'fullscreenchange'), doubleClick(part(element, 'media'), 0.4)]);
    await playPast(element, element.tell() + 500);
    expect([document.fullscreenElement === element, log]).to.eql([true, []]);
    await Promise.all([once(element, 'fullscreenchange'), doubleClick(part(element, 'media'), 0.7)]);
    expect([document.fullscreenElement, log]).to.eql([null, []]);
  });

  it('keeps the frame of a paused player through a double click', async () => {
    const [element, clock] = await Promise.all([long(), loaded('long.mp4', 'hidden muted')]);
    await element.play();
    element.pause();
    const log = record(element);
    await Promise.all([once(element, 'fullscreenchange'), doubleClick(part(element, 'media'), 0.6)]);
    await playPast(clock, 500);
    expect([element.state, log]).to.eql(['paused', []]);
  });

  it('plays on after a double click on the large play button', async () => {
    const element = await long();
    await doubleClick(part(element, 'big-play-button'));
    await until(() => element.tell() > 500);
    expect(element.state).to.equal('playing');
  });
});

describe('a finger on the picture', () => {
  useTouchScreen();
  const opacity = (element) => getComputedStyle(part(element, 'bar')).opacity;
  const at = (element, x) => pointIn(part(element, 'media'), x, 0.3);

  for (const direction of ['ltr', 'rtl']) {
    it(`skips for a double tap at either side, and further for each tap more: ${direction}`, async () => {
      const element = await long(`controls="overlay" dir="${direction}"`);
      const log = record(element);
      const [left, right] = [at(element, 0.1), at(element, 0.9)];
      const [text] = await Promise.all([textOf(element, 'feedback'), taps(right, right)]);
      expect([text, element.tell()]).to.eql(['0:10', 10_000]);
      element.seek(60_000);
      await taps(left, left, left);
      await until(() => element.tell() === 40_000);
      expect([opacity(element), log]).to.eql(['1', []]);
    });
  }

  it('skips for a double tap after the menu was swiped away', async () => {
    const element = await long();
    await openMenu(element);
    await touch(...[0.1, 0.2, 0.3].map((x) => at(element, x)));
    await until(() => !part(element, 'menu'));
    await taps(at(element, 0.9), at(element, 0.9));
    await until(() => element.tell() === 10_000);
  });

  it('only hides or shows the bar for one tap', async () => {
    const element = await long('controls="overlay"');
    await element.play();
    // Paused, the bar does not hide by itself.
    element.pause();
    const [log, position] = [record(element), element.tell()];
    await taps(at(element, 0.9));
    await until(() => opacity(element) === '0');
    await taps(at(element, 0.1));
    await until(() => opacity(element) === '1');
    expect([log, element.tell()]).to.eql([[], position]);
  });

  it('skips for a double tap where the hidden bar lies', async () => {
    const element = await long('controls="overlay"');
    await element.play();
    element.pause();
    await taps(at(element, 0.5));
    await until(() => opacity(element) === '0');
    const position = element.tell();
    const onTimeline = pointIn(part(element, 'timeline'), 0.9);
    await taps(onTimeline, onTimeline);
    await until(() => element.tell() !== position);
    expect(element.tell()).to.equal(position + 10_000);
  });

  it('does not pause a player whose bar is below the picture', async () => {
    const element = await long();
    await taps(pointIn(part(element, 'big-play-button')));
    await until(() => element.tell() > 500);
    await taps(at(element, 0.8));
    const position = element.tell();
    await until(() => element.paused || element.tell() > position + 600);
    await nextFrame();
    expect([element.state, opacity(element)]).to.eql(['playing', '1']);
  });

  it('enters full screen for a double tap in the middle', async () => {
    const element = await long();
    await element.play();
    await Promise.all([once(element, 'fullscreenchange'), taps(at(element, 0.5), at(element, 0.5))]);
    expect([document.fullscreenElement === element, element.state]).to.eql([true, 'playing']);
  });
});
