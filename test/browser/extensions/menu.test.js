import { expect } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { long, menuItem, openMenu } from '../../support/controls.js';
import { part, until } from '../../support/harness.js';
import { click } from '../../support/input.js';

afterEach(() => resetMouse());

describe('an extension', () => {
  it('adds actions and choices to the menu, with their labels as text', async () => {
    const element = await long();
    const log = [];
    const angle = {
      label: 'Angle',
      options: ['Front', 'Side'].map((label) => ({ id: label.toLowerCase(), label })),
      selected: 'front',
      select(id) {
        this.selected = id;
      },
    };
    element.extensions = [() => ({ menu: () => [{ label: '<b>Share</b>', select: () => log.push('shared') }, angle] })];
    for (const label of ['<b>Share</b>', 'Side']) {
      await openMenu(element);
      await click(menuItem(element, label));
      await until(() => !part(element, 'menu'));
    }
    await openMenu(element);
    expect([log, ...['Front', 'Side'].map((label) => menuItem(element, label).ariaChecked)]).to.eql([
      ['shared'],
      'false',
      'true',
    ]);
  });

  it('has its limit drawn on the timeline, as the lock is', async () => {
    const element = await long();
    element.extensions = [() => ({ limit: () => 45_000 })];
    await until(() => part(element, 'locked'));
    expect([part(element, 'locked').style.left, await element.thumbnail(50_000)]).to.eql(['50%', null]);
  });
});
