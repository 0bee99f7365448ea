import { expect } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { chooseInMenu, long, menuItem, menuRows } from '../../support/controls.js';
import { part, until } from '../../support/harness.js';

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
    for (const path of [['<b>Share</b>'], ['Angle', 'Side']]) {
      await chooseInMenu(element, ...path);
      await until(() => !part(element, 'menu'));
    }
    await chooseInMenu(element, 'Angle Side');
    expect([log, ...['Front', 'Side'].map((label) => menuItem(element, label).ariaChecked)]).to.eql([
      ['shared'],
      'false',
      'true',
    ]);
  });

  it('may name a setting as another is named, and take it away while its page is open', async () => {
    const element = await long();
    const speed = { label: 'Speed', options: [{ id: 'a', label: 'Walk' }], selected: 'a', select() {} };
    element.extensions = [() => ({ menu: () => [speed] })];
    await chooseInMenu(element, 'Speed Walk');
    expect(menuRows(element)).to.eql(['Speed', 'Walk']);
    element.extensions = [];
    await until(() => part(element, 'menu').ariaLabel === 'Settings');
    expect(menuRows(element)).to.eql(['Speed 1×', 'Save this frame']);
  });

  it('has its limit drawn on the timeline, as the lock is', async () => {
    const element = await long();
    element.extensions = [() => ({ limit: () => 45_000 })];
    await until(() => part(element, 'locked'));
    expect([part(element, 'locked').style.left, await element.thumbnail(50_000)]).to.eql(['50%', null]);
  });
});
