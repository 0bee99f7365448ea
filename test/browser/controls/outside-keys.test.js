import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { loaded, media, part, player, until } from '../../support/harness.js';
import { click, press } from '../../support/input.js';

afterEach(() => resetMouse());

const small = (attributes) => loaded('long.mp4', `width="200" ${attributes}`);

/** The code for these keys loads by itself, and no event tells when it has. */
async function pressUntil(key, holds) {
  while (!holds()) await press(key);
}

describe('keys="global"', () => {
  it('starts a player that has loaded nothing, with the focus on the page', async () => {
    const element = await player(`controls keys="global" preload="none" src="${media('long.mp4')}"`);
    await pressUntil('k', () => !element.paused);
    await until(() => element.isPlaying());
    expect(document.activeElement === document.body).to.equal(true);
  });

  it('goes with editor, and ends with the attribute', async () => {
    const element = await small('controls keys="editor global"');
    await pressUntil('5', () => element.tell() === 45_000);
    await press('i');
    await until(() => element.startPosition === 45_000);
    element.keys = 'editor';
    await press('x');
    expect(element.startPosition).to.equal(45_000);
  });

  it('leaves keys to fields, dialogs, other players, the page’s handlers and scrolling', async () => {
    const [element, other] = await Promise.all([small('controls keys="global"'), small('')]);
    const page = await fixture('<div><input /><dialog open><button>OK</button></dialog><a href="#">Link</a></div>');
    const link = page.querySelector('a');
    link.addEventListener('keydown', (event) => event.key === '1' && event.preventDefault());
    await pressUntil('5', () => element.tell() === 45_000);
    for (const target of [page.querySelector('input'), page.querySelector('button'), other, link]) {
      target.focus();
      await press('1');
    }
    await press('Home', 'ArrowDown');
    expect([element.tell(), element.volume, page.firstChild.value]).to.eql([45_000, 1, '1']);
    await press(' ');
    expect(element.paused).to.equal(false);
  });

  it('plays for Space on a button that was clicked, and presses one that was reached by keys', async () => {
    const element = await small('controls keys="global"');
    const [first, second] = (await fixture('<p><button>One</button><button>Two</button></p>')).children;
    let presses = 0;
    first.addEventListener('click', () => presses++);
    await pressUntil('5', () => element.tell() === 45_000);
    await click(first);
    await press(' ');
    expect([element.paused, presses]).to.eql([false, 1]);
    second.focus();
    await press('k');
    first.focus();
    await press(' ');
    expect([element.paused, presses]).to.eql([true, 2]);
  });
});

it('the keys of a group work on a member with no controls, but not on the page', async () => {
  const [element, member] = await Promise.all([small('controls mediagroup="keys"'), small('mediagroup="keys"')]);
  await click(part(member, 'media'));
  await pressUntil('5', () => element.tell() === 45_000);
  member.keys = 'none';
  await press('1');
  member.blur();
  await press('2');
  expect([element.tell(), member.tell()]).to.eql([45_000, 45_000]);
});
