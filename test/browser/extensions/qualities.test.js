import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import '../../../dist/controls.js';
import { captionsIn, chooseInMenu, textOf } from '../../support/controls.js';
import {
  frameOnScreen,
  media,
  MediaCtrlError,
  newTag,
  next,
  once,
  part,
  player,
  record,
  recordTypes,
  requestsFor,
  seekTo,
  until,
} from '../../support/harness.js';
import { click } from '../../support/input.js';
import { advance, loadMock, mock, mockPlayer, playbackOf, pump, served, warningsOf } from '../../support/mock.js';

const source = (quality, src = mock(quality)) => `<source src="${src}" data-quality="${quality}">`;
const sources = (...qualities) => qualities.map((quality) => source(quality)).join('');
const choices = (element) => element.getChoices('quality');
const idsOf = (element) => choices(element).options.map(({ id }) => id);
/** The selected quality, and the name of the mock file that plays. */
const statusOf = (element) => [choices(element).selected, /(\w+)\.mock/.exec(element.currentSrc)[1]];
const plays = (element, name) => until(() => element.readyState === 4 && element.currentSrc.includes(name));

async function open(innerHTML, properties) {
  const element = mockPlayer({ innerHTML, ...properties });
  await next(element, 'media-loaded');
  await advance(0);
  return element;
}

async function choose(element, ...ids) {
  for (const id of ids) choices(element).select(id);
  await plays(element, ids.at(-1));
  await advance(0);
}

beforeEach(() => localStorage.clear());
afterEach(() => (localStorage.clear(), resetMouse()));

describe('<source data-quality>', () => {
  // This comes first, while the code of the qualities has yet to load.
  it('opens the preferred quality of a playlist’s first item, and no other before it', async () => {
    const element = mockPlayer({ preferences: { quality: '720p' } });
    const playlist = await fixture(
      `<media-ctrl-playlist><a href="${mock('360p')}">${sources('360p', '720p')}</a></media-ctrl-playlist>`,
    );
    playlist.media = element;
    // A change of children asks for the code again.
    element.addEventListener('loadstart', () => element.append(''));
    const opened = new Promise((resolve) => element.addEventListener('media-loaded', () => resolve(statusOf(element))));
    expect(await opened).to.eql(['720p', '720p']);
  });

  it('fills the menu, switches in place, and is remembered without a request for another quality', async () => {
    const visit = async (tag) => {
      const children = source('180p', media('clip.mp4', { tag })) + source('120p', media('small.mp4'));
      const element = await player('controls remember width="400"', children + captionsIn('en', 'default'));
      await until(() => element.readyState);
      return element;
    };
    const first = await visit(newTag());
    await seekTo(first, 420);
    const [log, loads] = [record(first), recordTypes(first, 'emptied loadstart')];
    await chooseInMenu(first, 'Quality', '120p');
    await until(() => first.preferences.quality);
    expect([first.videoHeight, first.tell(), frameOnScreen(first), log, loads]).to.eql([120, 420, 10, [], []]);
    expect(await textOf(first, 'cue')).to.equal('Said in en');
    first.remove();
    const tag = newTag();
    const second = await visit(tag);
    expect([second.videoHeight, choices(second).selected, await requestsFor(tag)]).to.eql([120, '120p', []]);
  });

  it('lists each quality once, as written, and plays on in the format that opens', async () => {
    const broken = source('720p', mock('webm', { fails: 1 }));
    const element = await open(`${source('360p')}${broken}${sources('720p', '480p')}<source src="${mock('plain')}">`);
    const warnings = warningsOf(element);
    expect([idsOf(element), statusOf(element)]).to.eql([
      ['360p', '720p', '480p'],
      ['360p', '360p'],
    ]);
    element.playbackRate = 2;
    await element.play();
    await advance(500);
    await Promise.all([once(element, 'choiceschange'), choose(element, '720p')]);
    await advance(250);
    expect([statusOf(element), element.tell(), element.played.start(0), warnings]).to.eql([
      ['720p', '720p'],
      1500,
      0,
      [],
    ]);
  });

  it('falls back to the one before with one warning, also in mid-play, and does not keep the choice', async () => {
    const element = await open(sources('360p', '480p', '720p') + source('1080p', mock('1080p', { fails: 1 })));
    const log = record(element);
    await choose(element, '480p');
    choices(element).select('1080p');
    expect((await once(element, 'media-warning')).message).to.include('1080p');
    expect([statusOf(element), element.preferences]).to.eql([['480p', '480p'], { quality: '480p' }]);
    await choose(element, '720p');
    playbackOf(element).report.failed(new MediaCtrlError('decode', 'Damaged'));
    await once(element, 'media-warning');
    await advance(0);
    expect([statusOf(element), log]).to.eql([['480p', '480p'], Array(2).fill('warning:not-readable')]);
  });

  it('opens another where the remembered one fails or is missing, and keeps the preference', async () => {
    served.set(mock('720p'), { fails: 1 });
    const element = mockPlayer({ innerHTML: sources('360p', '720p'), preferences: { quality: '720p' } });
    await once(element, 'media-warning');
    expect(statusOf(element)).to.eql(['360p', '360p']);
    element.innerHTML = sources('240p', '480p');
    await plays(element, '240p');
    expect([statusOf(element), element.preferences]).to.eql([['240p', '240p'], { quality: '720p' }]);
  });

  it('takes the last of quick choices, and one that is made before the load has ended or begun', async () => {
    const element = await open(sources('360p', '480p', '720p'));
    const warnings = warningsOf(element);
    await choose(element, '720p', '360p', '720p', '480p');
    expect([statusOf(element), element.preferences.quality]).to.eql([['480p', '480p'], '480p']);
    element.innerHTML = sources('a', 'b');
    await once(element, 'loadstart');
    await Promise.all([once(element, 'media-loaded'), choose(element, 'b')]);
    expect([statusOf(element), warnings]).to.eql([['b', 'b'], []]);
    const lazy = mockPlayer({ preload: 'none', innerHTML: sources('360p', '720p') });
    await once(lazy, 'suspend');
    choices(lazy).select('720p');
    await advance(0);
    expect([choices(lazy).selected, lazy.readyState]).to.eql(['720p', 0]);
    await lazy.play();
    expect(statusOf(lazy)).to.eql(['720p', '720p']);
  });

  it('keeps its place while sources are added, made anew and removed', async () => {
    const element = await open(sources('360p', '480p'));
    await pump(seekTo(element, 1000));
    const loads = recordTypes(element, 'emptied');
    element.innerHTML = sources('720p', '360p', '480p');
    await until(async () => (await once(element, 'choiceschange')) && idsOf(element).length === 3);
    expect(statusOf(element)).to.eql(['360p', '360p']);
    element.children[1].remove();
    await plays(element, '720p');
    expect([idsOf(element), element.tell(), loads]).to.eql([['720p', '480p'], 1000, []]);
  });

  it('loads other media when all sources change, and offers nothing for media that the page loads', async () => {
    const element = await open(sources('360p', '720p'));
    await choose(element, '720p');
    for (const child of element.children) child.src = mock(`next${child.dataset.quality}`);
    await element.load();
    expect(statusOf(element)).to.eql(['720p', 'next720p']);
    await loadMock(element, mock('other'));
    expect([choices(element), element.currentSrc]).to.eql([null, mock('other')]);
  });

  it('tries again with links that the page has renewed, at the same place and quality', async () => {
    const element = await open(sources('360p', '720p'));
    await choose(element, '720p');
    await pump(seekTo(element, 1000));
    for (const { src } of element.children) served.set(src, { fails: 1 });
    playbackOf(element).report.failed(new MediaCtrlError('network', 'Expired', { finding: 'final' }));
    for (const child of element.children) child.src += '?renewed';
    await click(part(element, 'retry-button'));
    await plays(element, 'renewed');
    expect([statusOf(element), element.tell()]).to.eql([['720p', '720p'], 1000]);
  });

  it('resumes in another quality, also from the page’s store', async () => {
    const stored = new Map();
    for (const resumeStore of [null, { get: (key) => stored.get(key), set: (key, value) => stored.set(key, value) }]) {
      const first = await open(sources('360p', '720p'), { resume: true, resumeStore });
      await pump(seekTo(first, 1500));
      await advance(0);
      const preferences = { quality: '720p' };
      const second = await open(sources('360p', '720p'), { resume: true, resumeStore, preferences });
      expect([statusOf(second), second.tell()]).to.eql([['720p', '720p'], 1500]);
    }
  });

  it('keeps the choice, the item and each item’s place in a playlist', async () => {
    const item = (name) =>
      `<a href="${mock(name)}">${source('low', mock(`${name}low`))}${source('high', mock(`${name}high`))}</a>`;
    const element = mockPlayer({ resume: true });
    const playlist = await fixture(
      `<media-ctrl-playlist>${item('one')}${item('two')}<a href="${mock('plain')}"></a></media-ctrl-playlist>`,
    );
    playlist.media = element;
    await plays(element, 'onelow');
    await pump(seekTo(element, 1500));
    playlist.next();
    await plays(element, 'twolow');
    await choose(element, 'high');
    expect([statusOf(element), playlist.index]).to.eql([['high', 'twohigh'], 1]);
    playlist.index = 2;
    await plays(element, 'plain');
    expect(choices(element)).to.equal(null);
    playlist.index = 0;
    await next(element, 'media-loaded');
    expect([statusOf(element), playlist.index, element.tell()]).to.eql([['high', 'onehigh'], 0, 1500]);
  });
});
