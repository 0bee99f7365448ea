import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import '../../../dist/controls.js';
import { media, MediaCtrlError, next, part, until } from '../../support/harness.js';
import { click } from '../../support/input.js';
import { advance, mock, mockPlayer, playbackOf } from '../../support/mock.js';

const broken = (name) => mock(name, { fails: 1 });
const films = (names) => [...names].map((name) => mock(name, { duration: 400 }));

async function open(urls, attributes = '') {
  const element = mockPlayer({ id: 'queue', backend: '' });
  const { children } = await fixture(`<div>
    <media-ctrl-button for="queue" action="shuffle"></media-ctrl-button>
    <media-ctrl-playlist for="queue" ${attributes}>${urls.map((url) => `<a href="${url}">Item</a>`).join('')}</media-ctrl-playlist>
  </div>`);
  const [button, playlist] = children;
  const reaches = (index) => until(() => playlist.index === index && element.readyState);
  const marked = (name) => [...playlist.children].flatMap((item, index) => (item.hasAttribute(name) ? index : []));
  await until(() => element.duration);
  return { element, button, playlist, reaches, marked };
}

afterEach(() => resetMouse());

describe('a playlist that shuffles', () => {
  it('plays each item once, also one that is added, and previous() retraces that', async () => {
    const { element, playlist } = await open(films('abcd'), 'shuffle');
    const order = [playlist.index];
    playlist.addEventListener('playlist-change', ({ index }) => order.push(index));
    playlist.insertAdjacentHTML('beforeend', `<a href="${films('e')}">Item</a>`);
    await element.play();
    while (!element.ended) await advance(400);
    const played = order.splice(0);
    expect(played.toSorted()).to.eql([0, 1, 2, 3, 4]);
    while (playlist.previous());
    expect(order).to.eql(played.toReversed().slice(1));
  });

  it('is turned on and off by its button, and goes on from an item that is clicked', async () => {
    const { button, playlist, reaches } = await open(films('abcd'));
    await click(part(button, 'shuffle-button'));
    await until(() => button.matches(':state(pressed)'));
    expect([playlist.hasAttribute('shuffle'), part(button, 'button').ariaLabel]).to.eql([true, 'Shuffle']);
    await click(playlist.children[3]);
    await reaches(3);
    expect([playlist.previous(), playlist.index, playlist.next(), playlist.index]).to.eql([true, 0, true, 3]);
    const rest = [];
    while (playlist.next()) rest.push(playlist.index);
    expect(rest.toSorted()).to.eql([1, 2]);
    playlist.shuffle = false;
    expect([playlist.next(), playlist.index]).to.eql([true, rest[1] + 1]);
    await until(() => part(button, 'button').ariaPressed === 'false');
  });
});

describe('a playlist with items that do not play', () => {
  it('passes over a still image both ways, but shows one that is clicked', async () => {
    const still = media('still.png');
    const { element, playlist, reaches, marked } = await open([still, ...films('a'), `${still}?2`, ...films('b')]);
    expect([playlist.index, element.paused]).to.eql([1, true]);
    await element.play();
    await advance(400);
    await reaches(3);
    expect(element.paused).to.equal(false);
    playlist.previous();
    await reaches(1);
    await click(playlist.children[2]);
    await reaches(2);
    await advance(0);
    expect([playlist.index, marked('data-failed'), playlist.next(), element.paused]).to.eql([2, [], true, false]);
  });

  it('passes over broken items backwards, and turns round at the first', async () => {
    const { element, playlist, reaches } = await open([broken('a'), ...films('b'), broken('c'), ...films('de')]);
    playlist.index = 4;
    await element.play();
    playlist.previous();
    await next(element, 'playing');
    // It opens, and fails at its first frames.
    playbackOf(element).report.failed(new MediaCtrlError('decode', 'Damaged', { finding: 'final' }));
    await reaches(1);
    expect([playlist.previous(), playlist.index]).to.eql([true, 0]);
    await reaches(1);
    expect(element.paused).to.equal(false);
  });

  it('marks the item that it waits for', async () => {
    const { element, playlist, reaches, marked } = await open([...films('a'), media('clip.mp4', { stall: '' })]);
    expect(marked('aria-busy')).to.eql([]);
    playlist.next();
    await until(() => getComputedStyle(playlist.children[1]).backgroundImage !== 'none');
    expect(marked('aria-busy')).to.eql([1]);
    playlist.previous();
    await reaches(0);
    await element.play();
    expect(marked('aria-busy')).to.eql([]);
    playbackOf(element).report.waiting(true);
    await until(() => marked('aria-busy').join() === '0');
  });
});
