import { expect } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { long, textOf } from '../../support/controls.js';
import { loaded, part, until } from '../../support/harness.js';
import { click, hover, press } from '../../support/input.js';

const wordsOf = (element) => [...(part(element, 'tooltip')?.children ?? [])].map(({ textContent }) => textContent);

afterEach(() => resetMouse());

describe('a tooltip', () => {
  it('names the button under the mouse and its key, in place of the browser’s own', async () => {
    const element = await long();
    for (const [name, words] of Object.entries({
      play: ['Play', 'K'],
      stop: ['Stop'],
      rewind: ['Back 10 seconds', 'J'],
      'step-forward': ['Next frame', '.'],
      fullscreen: ['Full screen', 'F'],
    })) {
      const button = part(element, `${name}-button`);
      await hover(button);
      await until(() => wordsOf(element)[0] === words[0]);
      expect([wordsOf(element), button.title, button.ariaKeyShortcuts]).to.eql([words, '', words[1] ?? null]);
    }
    await hover(part(element, 'media'), 0.1);
    expect(wordsOf(element)).to.eql([]);
  });

  it('follows the button’s state, and goes at a press', async () => {
    const element = await long();
    await hover(part(element, 'mute-button'));
    await textOf(element, 'tooltip');
    element.muted = true;
    await until(() => wordsOf(element)[0] === 'Unmute');
    await click(part(element, 'mute-button'));
    expect([wordsOf(element), element.muted]).to.eql([[], false]);
  });

  it('shows for the keyboard, stays in the window, and goes at Escape', async () => {
    const element = await loaded('tone.mp3', 'controls style="position: fixed; top: -30px; left: 0"');
    part(element, 'timeline').querySelector('input').focus();
    await press('Tab');
    await textOf(element, 'tooltip');
    const { left, top } = part(element, 'tooltip').getBoundingClientRect();
    expect([wordsOf(element), left >= 0, top >= 0]).to.eql([['Play', 'K'], true, true]);
    await press('Escape');
    expect(wordsOf(element)).to.eql([]);
  });
});
