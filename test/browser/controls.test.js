import { expect, fixture } from '@open-wc/testing';
import { resetMouse, sendKeys } from '@web/test-runner-commands';
import {
  frameOnScreen,
  loaded,
  media,
  next,
  nextFrame,
  once,
  part,
  player,
  record,
  registerBackend,
  seekTo,
  settled,
  until,
} from '../support/harness.js';
import { click, focused, hover, mouse, pointIn, press, touch } from '../support/input.js';

const STEP_PARTS = ['play', 'stop', 'step-back', 'step-forward', 'rewind', 'fast-forward', 'settings', 'fullscreen']
  .map((name) => `${name}-button`)
  .concat('timeline', 'time');
const VOLUME_PARTS = ['mute-button', 'volume-slider'];
const shownParts = (element) => [...STEP_PARTS, ...VOLUME_PARTS].filter((name) => part(element, name));
const slider = (element) => part(element, 'timeline').querySelector('input');
const long = (attributes = 'controls') => loaded('long.mp4', `width="600" ${attributes}`);
const menuItem = (element, text) =>
  [...part(element, 'menu').querySelectorAll('button')].find((item) => item.textContent.includes(text));

async function openMenu(element) {
  await click(part(element, 'settings-button'));
  await until(() => part(element, 'menu'));
}

afterEach(() => resetMouse());

describe('the bar', () => {
  it('shows the groups that the tokens or the flags name', async () => {
    const element = await long('');
    const groups = [[], STEP_PARTS, VOLUME_PARTS, [...STEP_PARTS, ...VOLUME_PARTS]];
    for (const [value, flags] of [
      [true, 3],
      ['step', 1],
      ['none', 0],
      ['volume', 2],
      ['overlay', 3],
      ['volume step', 3],
      [false, 0],
    ]) {
      element.controls = value;
      await nextFrame();
      expect(shownParts(element), `${value}`).to.eql(groups[flags]);
    }
    for (const flags of [1, 2, 0, 3]) {
      expect([
        element.showPlayerControls(flags),
        element.showPlayerControls(8),
        element.showPlayerControls(NaN),
      ]).to.eql([true, false, false]);
      await nextFrame();
      expect(shownParts(element), `${flags}`).to.eql(groups[flags]);
    }
  });

  it('plays, pauses, skips and stops', async () => {
    const element = await long();
    const button = part(element, 'play-button');
    await click(button);
    expect([element.state, button.ariaLabel]).to.eql(['playing', 'Pause']);
    await click(button);
    expect([element.state, button.ariaLabel]).to.eql(['paused', 'Play']);
    await seekTo(element, 65_000);
    await click(part(element, 'fast-forward-button'));
    expect(part(element, 'time').textContent).to.equal('1:15 / 1:30');
    await click(part(element, 'rewind-button'));
    expect(element.tell()).to.equal(65_000);
    await click(part(element, 'stop-button'));
    expect([element.state, part(element, 'time').textContent]).to.eql(['stopped', '0:00 / 1:30']);
  });

  it('starts a load that preload="none" held back', async () => {
    const element = await player(`controls preload="none" src="${media('long.mp4')}"`);
    await Promise.all([next(element, 'media-play'), click(part(element, 'play-button'))]);
    expect(element.state).to.equal('playing');
  });

  it('toggles play on a click on the picture, once however many bars there are', async () => {
    const element = await long('controls id="twice"');
    await fixture('<media-player-controls for="twice"></media-player-controls>');
    await click(part(element, 'media'));
    expect(element.state).to.equal('playing');
    await click(part(element, 'media'));
    expect(element.state).to.equal('paused');
  });

  it('steps once for a click, and again and again while a step button is held', async () => {
    const element = await long();
    await Promise.all([next(element, 'seeked'), click(part(element, 'step-forward-button'))]);
    expect(frameOnScreen(element)).to.equal(1);
    await mouse('down');
    await until(() => frameOnScreen(element) >= 5);
    await mouse('up');
    await settled(element);
    const rest = frameOnScreen(element);
    await Promise.all([next(element, 'seeked'), click(part(element, 'step-back-button'))]);
    expect(frameOnScreen(element)).to.equal(rest - 1);
  });

  it('sets the volume, mutes, and agrees with the player', async () => {
    const element = await long();
    const volume = part(element, 'volume-slider');
    await click(volume);
    expect([element.volume, volume.ariaValueText]).to.eql([0.5, '50%']);
    await click(part(element, 'mute-button'));
    expect([element.muted, element.volume, volume.value]).to.eql([true, 0.5, '0']);
    await click(volume, 0.98);
    expect([element.muted, element.volume]).to.eql([false, 1]);
    element.volume = 0;
    await click(part(element, 'mute-button'));
    expect(element.volume).to.be.above(0);
  });

  it('hides the volume slider, and keeps mute, where the volume cannot be set', async () => {
    Object.defineProperty(HTMLAudioElement.prototype, 'volume', { get: () => 1, set() {}, configurable: true });
    const element = await long().finally(nextFrame);
    const shown = shownParts(element);
    delete HTMLAudioElement.prototype.volume;
    expect(shown).to.include('mute-button').and.not.include('volume-slider');
  });

  it('hides or disables what cannot work', async () => {
    const usable = async (element) => {
      await nextFrame();
      const controls = [...part(element, 'bar').querySelectorAll(':enabled')].filter((control) =>
        control.checkVisibility(),
      );
      return controls.map(({ name, className }) => name || className).join(' ');
    };
    expect(await usable(await player('controls'))).to.equal('mute volume settings');
    expect(await usable(await loaded('tone.mp3', 'controls'))).to.equal(
      'position play stop rewind fast-forward mute volume settings',
    );
    expect(await usable(await loaded('still.png', 'controls'))).to.equal('fullscreen');
    expect(await usable(await loaded('clip.gif', 'controls'))).to.equal(
      'position play stop rewind step-back step-forward fast-forward settings fullscreen',
    );
  });

  for (const width of [240, 320, 480]) {
    it(`fits in ${width} px with targets of 24 px or more`, async () => {
      const element = await loaded('long.mp4', `controls width="${width}"`, '<track kind="captions">');
      await until(() => part(element, 'captions-button'));
      const bar = part(element, 'bar').getBoundingClientRect();
      const boxes = [...part(element, 'bar').querySelectorAll('button, input')]
        .filter((control) => control.checkVisibility())
        .map((control) => control.getBoundingClientRect());
      expect(boxes.length).to.be.at.least(10);
      for (const [index, box] of boxes.entries()) {
        expect(Math.min(box.width, box.height)).to.be.at.least(23.99);
        expect([box.left >= bar.left, box.right <= bar.right]).to.eql([true, true]);
        if (index > 1) expect(box.left).to.be.at.least(boxes[index - 1].right - 0.1);
      }
    });
  }

  it('shows a spinner while the load is under way', async () => {
    const element = await player('controls');
    element.load(media('clip.mp4', { stall: '' }));
    await until(() => part(element, 'spinner'));
    await element.load(media('clip.mp4'));
    expect(part(element, 'spinner')).to.equal(null);
  });

  it('takes labels, icons, buttons and styles from the page', async () => {
    await fixture('<style>media-ctrl::part(play-button) { color: rgb(1, 2, 3) }</style>');
    const element = await loaded(
      'long.mp4',
      'controls style="--media-ctrl-accent:rgb(4,5,6)"',
      '<b slot="play-icon">Go</b>',
    );
    element.labels = { play: '<Listen>' };
    element.insertAdjacentHTML('beforeend', '<button slot="buttons" name="stop">More</button>');
    await nextFrame();
    const [icon, extra] = element.children;
    const button = part(element, 'play-button');
    expect([button.ariaLabel, icon.checkVisibility(), button.querySelector('svg').checkVisibility()]).to.eql([
      '<Listen>',
      true,
      false,
    ]);
    expect([getComputedStyle(button).color, getComputedStyle(part(element, 'played')).backgroundColor]).to.eql([
      'rgb(1, 2, 3)',
      'rgb(4, 5, 6)',
    ]);
    await click(icon);
    await click(extra);
    expect([element.state, button.querySelector('svg').checkVisibility()]).to.eql(['playing', true]);
  });
});

describe('the timeline', () => {
  for (const direction of ['ltr', 'rtl']) {
    it(`seeks where it is clicked, from left to right, on an ${direction} page`, async () => {
      const element = await long(`controls dir="${direction}"`);
      await element.play();
      const log = record(element);
      await click(part(element, 'track'), 0.25);
      expect(element.tell()).to.be.within(22_000, 24_000);
      expect(log).to.eql([]);
      expect(pointIn(part(element, 'play-button'))[0] < pointIn(part(element, 'settings-button'))[0]).to.equal(
        direction === 'ltr',
      );
    });
  }

  it('seeks again for a second click at the same place', async () => {
    const element = await long();
    await element.play();
    await click(part(element, 'track'), 0.3);
    const first = element.tell();
    await until(() => element.tell() > first + 600);
    const sought = next(element, 'seeking').then(() => element.tell());
    await click(part(element, 'track'), 0.3);
    expect(await sought).to.be.closeTo(27_000, 200);
  });

  it('does not widen a right-to-left page', async () => {
    const page = await fixture(
      '<div dir="rtl" style="overflow:auto"><media-ctrl controls width="100%"></media-ctrl></div>',
    );
    await page.firstChild.load(media('tone.mp3'));
    expect(page.scrollWidth).to.equal(page.clientWidth);
  });

  it('tells the time under the pointer, and draws the position and what has arrived', async () => {
    const element = await long();
    await seekTo(element, 45_000);
    await hover(part(element, 'track'), 0.75);
    expect(part(element, 'hover-time').textContent).to.equal('1:07');
    expect(pointIn(part(element, 'thumb'))[0]).to.be.closeTo(pointIn(part(element, 'track'))[0], 1);
    await until(() => part(element, 'buffered')?.offsetWidth > 0);
  });

  it('shows each frame that is dragged over, and plays on after the drag', async () => {
    const element = await long();
    await element.play();
    await hover(part(element, 'track'), 0.1);
    await mouse('down');
    await hover(part(element, 'track'), 0.5);
    await settled(element);
    expect(frameOnScreen(element)).to.be.closeTo(90, 1);
    await mouse('up');
    expect(element.state).to.equal('playing');
  });

  it('scrubs by touch', async function () {
    // Puppeteer's touches do not reach Firefox's sliders.
    if (navigator.userAgent.includes('Firefox')) this.skip();
    const element = await long();
    await touch(...[0.1, 0.3, 0.6].map((x) => pointIn(part(element, 'track'), x)));
    await until(() => Math.abs(element.tell() - 54_000) < 1000);
    expect(element.state).to.equal('stopped');
  });

  it('moves between two timeupdates', async () => {
    const element = await loaded('clip.mp4', 'controls');
    element.playbackRate = 0.25;
    await element.play();
    const places = new Set();
    let updates = 0;
    element.addEventListener('timeupdate', () => updates++);
    await until(() => places.add(part(element, 'thumb').getBoundingClientRect().left) && updates > 4);
    expect(places.size).to.be.above(updates + 2);
  });

  it('speaks times in the page’s language, and holds its tongue while focused in playback', async () => {
    const element = await long('controls lang="de"');
    await seekTo(element, 61_900);
    await nextFrame();
    expect(slider(element).ariaValueText).to.equal('1 Minute 1 Sekunde of 1 Minute 30 Sekunden');
    slider(element).focus();
    await element.play();
    const told = [slider(element).ariaValueText, slider(element).value];
    await until(() => part(element, 'time').textContent.startsWith('1:02'));
    expect([slider(element).ariaValueText, slider(element).value]).to.eql(told);
    await press('ArrowRight');
    expect(slider(element).ariaValueText).to.contain('1 Minute 7 Sekunden');
  });
});

describe('the menu', () => {
  it('sets the speed by pointer, and closes on a second click or one outside', async () => {
    const element = await long();
    await openMenu(element);
    expect([menuItem(element, '1×').ariaChecked, part(element, 'settings-button').ariaExpanded]).to.eql([
      'true',
      'true',
    ]);
    await click(menuItem(element, '1.5×'));
    expect([element.playbackRate, part(element, 'menu')]).to.eql([1.5, null]);
    for (const target of [part(element, 'settings-button'), part(element, 'time')]) {
      await openMenu(element);
      await click(target);
      await until(() => !part(element, 'menu'));
    }
  });

  it('works by keys, and gives the focus back', async () => {
    const element = await long();
    const button = part(element, 'settings-button');
    button.focus();
    for (const keys of [
      ['ArrowDown', 'Enter'],
      ['ArrowDown', 'Escape'],
    ]) {
      await press('Enter');
      await until(() => part(element, 'menu'));
      await press(...keys);
      expect([element.playbackRate, element.volume, part(element, 'menu'), focused() === button]).to.eql([
        1.25,
        1,
        null,
        true,
      ]);
    }
  });

  it('stays in the window when the player is only a bar at the top of it', async () => {
    const element = await loaded('tone.mp3', 'controls');
    await openMenu(element);
    const { top, bottom } = part(element, 'menu').getBoundingClientRect();
    expect([top >= 0, bottom <= innerHeight, bottom - top > 80]).to.eql([true, true, true]);
  });

  it('offers the qualities of a backend that has them', async () => {
    const quality = {
      options: [
        { id: 'a', label: '360p' },
        { id: 'b', label: '720p' },
      ],
      selected: 'a',
      select: (id) => (quality.selected = id),
    };
    const playback = { duration: 1, currentTime: 0, choices: { quality }, play() {}, pause() {}, seek() {} };
    const undo = registerBackend({ name: 'choosy', canPlay: () => 'maybe', open: async () => playback });
    const element = await long().finally(undo);
    await openMenu(element);
    await click(menuItem(element, '720p'));
    expect(element.getChoices('quality').selected).to.equal('b');
  });
});

describe('keys', () => {
  it('drive the player that has the focus', async () => {
    const element = await long();
    element.focus();
    const after = async (key, read) => (await press(key), element[read]);
    expect([await after(' ', 'state'), await after('k', 'state')]).to.eql(['playing', 'paused']);
    const times = [];
    for (const key of ['Home', 'l', 'ArrowRight', 'L', 'j', 'ArrowLeft', 'End', 'Home'])
      times.push(Math.round(await after(key, 'currentTime')));
    expect(times).to.eql([0, 10, 15, 25, 15, 10, 90, 0]);
    expect([await after('ArrowDown', 'volume'), await after('ArrowUp', 'volume'), await after('m', 'muted')]).to.eql([
      0.95,
      1,
      true,
    ]);
    expect([
      await after('>', 'playbackRate'),
      await after('<', 'playbackRate'),
      await after('<', 'playbackRate'),
    ]).to.eql([1.25, 1, 0.75]);
    await press('.', '.', '.', ',');
    await element.step(0);
    expect(frameOnScreen(element)).to.equal(2);
  });

  it('still work after a load has disabled the control that had the focus', async () => {
    const element = await long();
    await click(part(element, 'track'));
    await element.load(media('clip.mp4'));
    await press('k');
    expect(element.state).to.equal('playing');
  });

  it('step on while held', async () => {
    const element = await long();
    element.focus();
    while (element.tell() < 2000) await sendKeys({ down: '.' });
    await sendKeys({ up: '.' });
    await element.step(0);
    expect(frameOnScreen(element)).to.be.at.least(4);
  });

  it('are left to the page outside the player, with Ctrl held, and in a text field', async () => {
    const element = await loaded('long.mp4', 'controls', '<input slot="buttons">');
    await press('k');
    element.focus();
    await sendKeys({ down: 'Control' });
    await press('m');
    await sendKeys({ up: 'Control' });
    element.firstChild.focus();
    await press('k', ' ', 'm');
    expect([element.state, element.muted, element.firstChild.value]).to.eql(['stopped', false, 'k m']);
  });

  it('leave Space to a focused button, and left and right to the volume slider', async () => {
    const element = await long();
    part(element, 'volume-slider').focus();
    await press('ArrowLeft');
    part(element, 'mute-button').focus();
    await press(' ');
    expect([element.volume, element.muted, element.state, element.tell()]).to.eql([0.95, true, 'stopped', 0]);
  });
});

describe('overlay and full screen', () => {
  const opacity = (element) => getComputedStyle(part(element, 'bar')).opacity;

  it('hides the bar during playback, and brings it back for the pointer and for Tab', async () => {
    const element = await long('controls="overlay"');
    element.focus();
    await element.play();
    await until(() => opacity(element) === '0');
    await hover(part(element, 'media'));
    await until(() => opacity(element) === '1');
    await until(() => opacity(element) === '0');
    await press('Tab');
    await until(() => opacity(element) === '1');
    expect(part(element, 'bar').contains(focused())).to.equal(true);
  });

  it('only wakes for a tap on the hidden bar', async function () {
    if (navigator.userAgent.includes('Firefox')) this.skip();
    const element = await long('controls="overlay"');
    await element.play();
    await until(() => opacity(element) === '0');
    await touch(pointIn(part(element, 'stop-button')));
    await until(() => opacity(element) === '1');
    expect(element.state).to.equal('playing');
  });

  it('brings a bar into full screen, over the picture, also from a detached one', async () => {
    const element = await long('id="wide"');
    const bar = await fixture('<media-player-controls for="wide"></media-player-controls>');
    await Promise.all([once(element, 'fullscreenchange'), click(part(bar, 'fullscreen-button'))]);
    await until(() => part(element, 'fullscreen-button'));
    expect([document.fullscreenElement === element, part(element, 'media').offsetHeight]).to.eql([true, innerHeight]);
    expect(part(element, 'fullscreen-button').ariaLabel).to.equal('Exit full screen');
    await Promise.all([once(element, 'fullscreenchange'), press('f')]);
    await until(() => !part(element, 'bar'));
  });

  it('enters picture-in-picture, and leaves it when the player is removed', async function () {
    if (!document.pictureInPictureEnabled) this.skip();
    const element = await long();
    await Promise.all([once(element, 'enterpictureinpicture'), click(part(element, 'pip-button'))]);
    await until(() => part(element, 'pip-button').ariaPressed === 'true');
    const left = once(element.shadowRoot.querySelector('video'), 'leavepictureinpicture');
    element.remove();
    await left;
    expect(document.pictureInPictureElement).to.equal(null);
  });
});

describe('a detached bar', () => {
  it('finds a player that appears later, and one that replaces it', async () => {
    const bar = await fixture('<media-player-controls for="late"></media-player-controls>');
    for (const [file, time] of [
      ['long.mp4', '0:00 / 1:30'],
      ['clip.mp4', '0:00 / 0:02'],
    ]) {
      expect(part(bar, 'play-button').disabled).to.equal(true);
      const element = await loaded(file, 'id="late"');
      await until(() => part(bar, 'time').textContent === time);
      await click(part(bar, 'play-button'));
      await press('k');
      expect(element.state).to.equal('paused');
      element.remove();
      await nextFrame();
    }
  });

  it('binds by its media property, or to the player around it', async () => {
    const element = await loaded('long.mp4', '', '<media-player-controls controls="volume"></media-player-controls>');
    const other = await fixture('<media-player-controls></media-player-controls>');
    other.media = element;
    await click(part(element.firstChild, 'mute-button'));
    expect([element.muted, part(other, 'mute-button').ariaLabel, shownParts(element.firstChild)]).to.eql([
      true,
      'Unmute',
      VOLUME_PARTS,
    ]);
  });
});

describe('media keys', () => {
  it('go to the player that plays, and are released with it', async () => {
    const handlers = {};
    navigator.mediaSession.setActionHandler = (action, handler) => (handlers[action] = handler);
    try {
      await until(() => navigator.mediaSession.playbackState === 'none');
      const element = await long();
      await element.play();
      await until(() => handlers.pause);
      handlers.pause({});
      handlers.seekto({ seekTime: 30 });
      handlers.seekforward({});
      await settled(element);
      expect([element.state, element.tell(), navigator.mediaSession.playbackState]).to.eql([
        'paused',
        40_000,
        'paused',
      ]);
      element.remove();
      await until(() => !handlers.pause);
    } finally {
      delete navigator.mediaSession.setActionHandler;
    }
  });
});
