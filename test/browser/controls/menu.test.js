import { expect } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { long } from '../../support/controls.js';
import { loaded, part, registerBackend, until } from '../../support/harness.js';
import { click, focused, press } from '../../support/input.js';

const menuItem = (element, text) =>
  [...part(element, 'menu').querySelectorAll('button')].find((item) => item.textContent.includes(text));

async function openMenu(element) {
  await click(part(element, 'settings-button'));
  await until(() => part(element, 'menu'));
}

afterEach(() => resetMouse());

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
