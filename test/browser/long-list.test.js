import { expect, fixture } from '@open-wc/testing';
import { boxOf, media, nextFrame, part, until } from '../support/harness.js';
import { focused, press } from '../support/input.js';

const isBuilt = (element) => !!part(element, 'play-button');

async function longList() {
  const tag = `<p style="margin-bottom:300vh"><media-ctrl controls preload="none" src="${media('clip.mp4')}"></media-ctrl></p>`;
  const list = await fixture(`<div>${tag.repeat(20)}</div>`);
  await nextFrame();
  return [...list.querySelectorAll('media-ctrl')];
}

describe('a long list of players with nothing loaded', () => {
  afterEach(() => scrollTo(0, 0));

  it('builds the first 12 bars at once, and the others as they near the screen, with no change of size', async () => {
    const players = await longList();
    expect(players.map(isBuilt)).to.eql(players.map((_, index) => index < 12));
    const before = boxOf(players[19]);
    players[19].scrollIntoView();
    await until(() => isBuilt(players[19]));
    expect([boxOf(players[19]), isBuilt(players[15])]).to.eql([before, false]);
  });

  it('builds every bar that is on screen', async () => {
    const grid = await fixture(`<div>${'<media-ctrl controls width="60" height="64"></media-ctrl>'.repeat(20)}</div>`);
    await until(() => [...grid.children].every(isBuilt));
    expect(part(grid.lastChild, 'mute-button').disabled).to.equal(false);
  });

  it('builds a bar for a load, a poster, focus() and getBestSize()', async () => {
    const players = (await longList()).slice(15);
    await players[0].load();
    players[1].poster = media('still.png');
    players[2].focus({ preventScroll: true });
    expect(players[3].getBestSize().height).to.equal(64);
    await nextFrame();
    expect(players.map(isBuilt)).to.eql([true, true, true, true, false]);
  });

  it('lets the Tab key reach a player whose bar was put off', async () => {
    const players = await longList();
    part(players[11], 'settings-button').focus();
    expect(isBuilt(players[12])).to.equal(false);
    await press('Tab');
    expect(focused() === part(players[12], 'play-button')).to.equal(true);
    await press(' ');
    await until(() => players[12].isPlaying());
  });
});
