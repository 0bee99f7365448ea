import { expect, fixture } from '@open-wc/testing';
import { captionsIn, isWithin, menuItem, wordsIn } from '../../support/controls.js';
import { frameOnScreen, loaded, media, nextFrame, once, part, player, until } from '../../support/harness.js';
import { pointIn, taps, useTouchScreen } from '../../support/input.js';

const tap = (element) => taps(pointIn(element));
const controlsOf = (element) =>
  [...part(element, 'bar').querySelectorAll('[part~=button], input')].filter((control) => control.checkVisibility());
const rowOf = (element) => controlsOf(element).map(({ name, className }) => name || className);
const actionsOf = (element) => [...part(element, 'menu').querySelectorAll('.action')].map(wordsIn);

async function film(width, attributes = 'controls') {
  const element = await loaded('long.mp4', `${attributes} width="${width}"`, captionsIn('en'));
  await until(() => element.can('captions'));
  await nextFrame();
  return element;
}

async function openMenu(element) {
  await tap(part(element, 'settings-button'));
  await until(() => part(element, 'menu'));
}

describe('with a coarse pointer', () => {
  useTouchScreen();

  for (const width of [240, 280, 320, 375, 599, 600, 780]) {
    it(`the bar has one row of 44 px targets, with the steps, at ${width} px`, async () => {
      const element = await film(width);
      const boxes = controlsOf(element).map((control) => control.getBoundingClientRect());
      expect(rowOf(element)).to.include.members(['play', 'step-back', 'step-forward', 'settings', 'fullscreen']);
      expect(Math.min(...boxes.flatMap(({ width, height }) => [width, height]))).to.be.at.least(44);
      expect(controlsOf(element).every((control) => isWithin(control, element))).to.equal(true);
      expect(part(element, 'button-row').offsetHeight).to.equal(44);
    });
  }

  it('the row holds what matters for the media', async () => {
    expect(rowOf(await film(375)).join(' ')).to.equal(
      'position play step-back step-forward mute captions settings fullscreen',
    );
    const sound = await loaded('tone.mp3', 'controls');
    await nextFrame();
    expect(rowOf(sound).join(' ')).to.equal('position play rewind fast-forward mute settings');
    expect(rowOf(await loaded('tone.mp3', 'controls="volume"')).join(' ')).to.equal('mute volume');
  });

  it('a tap steps', async () => {
    const element = await film(375);
    await tap(part(element, 'step-forward-button'));
    await until(() => frameOnScreen(element) === 1);
    expect(element.state).to.equal('stopped');
  });

  it('the rest is one tap away, in a menu within the player', async () => {
    const element = await film(375, 'controls="overlay"');
    await openMenu(element);
    const pip = document.pictureInPictureEnabled ? ['Picture-in-picture'] : [];
    expect(actionsOf(element)).to.eql(['Stop', 'Back 10 seconds', 'Forward 10 seconds', ...pip, 'Save this frame']);
    const items = [...part(element, 'menu').querySelectorAll('button')];
    expect(Math.min(...items.flatMap((item) => [item.offsetWidth, item.offsetHeight]))).to.be.at.least(44);
    expect(isWithin(part(element, 'menu'), element)).to.equal(true);
    await tap(menuItem(element, 'Forward'));
    await until(() => !part(element, 'menu'));
    expect(element.tell()).to.equal(10_000);
    await openMenu(element);
    await tap(menuItem(element, 'Volume'));
    await until(() => menuItem(element, '25%'));
    await tap(menuItem(element, '25%'));
    await until(() => element.volume === 0.25);
  });

  for (const [controls, size] of [
    ['', 13],
    ['overlay', 13],
    ['', 26],
  ]) {
    it(`the menu shows four rows or more at 320 px: controls="${controls}", in ${size} px text`, async () => {
      const element = await film(320, `controls="${controls}" style="--media-ctrl-font: ${size}px sans-serif"`);
      await openMenu(element);
      const menu = part(element, 'menu');
      const rows = [...menu.querySelectorAll('button')].filter((row) => isWithin(row, menu));
      const { top, bottom } = menu.getBoundingClientRect();
      expect(rows.length).to.be.at.least(4);
      expect([top >= 0, bottom <= innerHeight, menu.scrollWidth <= menu.clientWidth]).to.eql([true, true, true]);
    });
  }

  it('nothing is left to a menu whose button the page has hidden', async () => {
    await fixture('<style>media-ctrl::part(settings-button) { display: none }</style>');
    expect(rowOf(await film(375))).to.include.members(['stop', 'rewind', 'fast-forward', 'volume']);
  });

  it('an overlay bar leaves the picture to an error, so that its button can be tapped', async () => {
    const element = await player('controls="overlay" width="260" height="200"');
    await element.load(media('missing.mp4'));
    await nextFrame();
    await Promise.all([once(element, 'media-error'), tap(part(element, 'retry-button'))]);
    expect(part(element, 'error').getBoundingClientRect().bottom).to.be.at.most(
      part(element, 'bar').getBoundingClientRect().top,
    );
  });

  it('the menu leaves out what the page has hidden', async () => {
    await fixture('<style>media-ctrl::part(stop-button), media-ctrl::part(pip-button) { display: none }</style>');
    const element = await film(375);
    await openMenu(element);
    expect(actionsOf(element)).to.eql(['Back 10 seconds', 'Forward 10 seconds', 'Save this frame']);
  });
});
