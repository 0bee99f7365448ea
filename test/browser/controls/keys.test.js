import { expect } from '@open-wc/testing';
import { resetMouse, sendKeys } from '@web/test-runner-commands';
import { long } from '../../support/controls.js';
import { frameOnScreen, loaded, media, part, until } from '../../support/harness.js';
import { click, press } from '../../support/input.js';

afterEach(() => resetMouse());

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

  it('seek to tenths by the digits', async () => {
    const element = await long();
    element.focus();
    const times = [];
    for (const key of ['5', '9', '1', '0']) times.push(await press(key).then(() => element.tell()));
    expect(times).to.eql([45_000, 81_000, 9000, 0]);
  });

  for (const [file, keys] of [
    ['long.mp4', { ArrowDown: '95%', m: '0%', '>': '1.25×', l: '0:10', Digit5: '0:45' }],
    ['tone.mp3', { ArrowDown: '95%', '<': '0.75×' }],
  ]) {
    it(`show the new value for a moment: ${file}`, async () => {
      const element = await loaded(file, 'controls');
      element.focus();
      for (const [key, text] of Object.entries(keys)) {
        const shown = until(() => part(element, 'feedback')?.textContent === text).then(() => {
          const { top, height } = part(element, 'feedback').getBoundingClientRect();
          return top >= 0 && height > 20;
        });
        await press(key);
        expect(await shown).to.equal(true);
      }
      await until(() => !part(element, 'feedback'));
    });
  }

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
