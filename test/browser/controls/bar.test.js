import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { STEP_PARTS, VOLUME_PARTS, long, shownParts } from '../../support/controls.js';
import {
  frameOnScreen,
  loaded,
  media,
  next,
  nextFrame,
  part,
  player,
  playPast,
  seekTo,
  settled,
  until,
} from '../../support/harness.js';
import { click, mouse } from '../../support/input.js';

afterEach(() => resetMouse());

describe('the bar', () => {
  it('plays on with no redraw of the player, and no call of the `changed` hook', async () => {
    const element = await loaded('long.mp4', 'controls');
    let calls = 0;
    element.addExtension(() => ({ changed: () => calls++ }));
    await playPast(element, 300);
    element.addController({ hostUpdate: () => calls++ });
    const ticks = [];
    element.addEventListener('timeupdate', () => ticks.push(calls));
    // The code that follows the first frame may still bring a change or two.
    await until(() => ticks.length > 2 && ticks.at(-1) === ticks.at(-3));
  });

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

  it('leaves a still its whole picture, and only the button that works', async () => {
    const element = await loaded('still.png', 'controls');
    await nextFrame();
    expect([shownParts(element), element.offsetHeight]).to.eql([['fullscreen-button'], element.videoHeight]);
    await element.load(media('clip.mp4'));
    expect([shownParts(element).length, element.offsetHeight]).to.eql([12, 244]);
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
