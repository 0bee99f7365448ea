import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import '../../../dist/controls.js';
import { captionsIn, chooseInMenu, menuItem } from '../../support/controls.js';
import {
  loaded,
  media,
  newTag,
  next,
  once,
  onOtherOrigin,
  part,
  playPast,
  requestsFor,
  seekTo,
  until,
} from '../../support/harness.js';
import { click, focused, press } from '../../support/input.js';

const link = (name, attributes = '', children = '') => `<a href="${media(name)}" ${attributes}>${name}${children}</a>`;

async function open(links, { player = '', list = '' } = {}) {
  const box = await fixture(`<div>
    <media-ctrl id="queue" style="width: 200px; height: 120px" ${player}></media-ctrl>
    <media-ctrl-button for="queue" action="previous"></media-ctrl-button>
    <media-ctrl-button for="queue" action="next"></media-ctrl-button>
    <media-ctrl-playlist for="queue" ${list}>${links.join('')}</media-ctrl-playlist>
  </div>`);
  const [element, previous, following, playlist] = box.children;
  const changes = [];
  playlist.addEventListener('playlist-change', ({ index }) => changes.push(index));
  const marked = (name) => [...playlist.children].flatMap((item, index) => (item.hasAttribute(name) ? index : []));
  const hasLoaded = (name) => until(() => element.currentSrc.includes(name));
  return { element, previous, following, playlist, changes, marked, hasLoaded };
}

afterEach(() => resetMouse());

describe('<media-ctrl-playlist>', () => {
  it('loads its first item, plays on at media-finished past one that fails, and is held by a veto', async () => {
    const { element, playlist, changes, marked, hasLoaded } = await open(
      ['tone.mp3', 'missing.mp3', 'clip.mp4'].map((name) => link(name)),
    );
    await hasLoaded('tone.mp3');
    expect([playlist.index, marked('aria-current'), element.paused]).to.eql([0, [0], true]);
    element.addEventListener('media-stop', (event) => event.veto(), { once: true });
    element.seek(150, 'end');
    await Promise.all([next(element, 'media-pause'), element.play()]);
    expect(playlist.index).to.equal(0);
    element.seek(150, 'end');
    element.play();
    await hasLoaded('clip.mp4');
    await until(() => element.isPlaying());
    expect([changes.slice(-2), marked('aria-current'), marked('data-failed')]).to.eql([[1, 2], [2], [1]]);
    element.seek(100, 'end');
    await next(element, 'media-finished');
    expect([playlist.index, playlist.next(), playlist.previous()]).to.eql([2, false, true]);
    await hasLoaded('tone.mp3');
  });

  it('sends the headers only to the origins of its first item and of the page', async () => {
    const carried = async (...origins) => {
      const tags = origins.map(newTag);
      const links = origins.map(
        (to, at) => `<a href="${to(media('clip.mp4', { tag: tags[at], cors: 'headers' }))}"></a>`,
      );
      const element = Object.assign(await fixture('<media-ctrl></media-ctrl>'), {
        headers: { Authorization: 'Bearer open-sesame' },
      });
      const playlist = await fixture(`<media-ctrl-playlist>${links.join('')}</media-ctrl-playlist>`);
      playlist.media = element;
      do await next(element, 'media-loaded');
      while (playlist.next());
      return Promise.all(tags.map(async (tag) => (await requestsFor(tag)).some(({ carried }) => carried.length > 0)));
    };
    const own = (path) => path;
    expect(await carried(own, onOtherOrigin, own)).to.eql([true, false, true]);
    expect(await carried(onOtherOrigin, own)).to.eql([true, true]);
  });

  it('keeps the captions that the viewer has turned on', async () => {
    const tracks = captionsIn('en') + captionsIn('de');
    const { element, playlist, hasLoaded } = await open([link('clip.mp4', '', tracks), link('clip.webm', '', tracks)]);
    const shown = () =>
      [...element.textTracks].filter(({ mode }) => mode === 'showing').map(({ language }) => language);
    await until(() => element.can('captions'));
    await Promise.all([once(element.textTracks, 'change'), (element.textTracks[1].mode = 'showing')]);
    const before = element.textTracks[1];
    playlist.next();
    await hasLoaded('clip.webm');
    await until(() => element.textTracks[1] && element.textTracks[1] !== before && part(element, 'cue'));
    expect([shown(), part(element, 'cue').textContent]).to.eql([['de'], 'Said in de']);
  });

  it('keeps its item through switchSource()', async () => {
    const { element, playlist, changes } = await open([link('clip.mp4'), link('tone.mp3')]);
    await until(() => element.readyState);
    expect([await element.switchSource(media('clip.webm')), playlist.index, changes]).to.eql([
      true,
      0,
      changes.map(() => 0),
    ]);
    await element.load();
    expect([playlist.index, element.currentSrc.endsWith('webm')]).to.eql([0, true]);
  });

  it('wraps a long name, and fires no playlist-change when it leaves the page', async () => {
    const { playlist, changes, hasLoaded } = await open([link('tone.mp3', '', '_'.repeat(400))]);
    await hasLoaded('tone.mp3');
    expect(playlist.scrollWidth).to.equal(playlist.clientWidth);
    playlist.remove();
    await playlist.updateComplete;
    expect([playlist.index, changes.includes(-1)]).to.eql([-1, false]);
  });

  it('does not spin when all fail', async () => {
    const { element, playlist, marked } = await open([link('missing.mp3'), link('missing.mp4')], { list: 'loop' });
    await until(() => marked('data-failed').length === 2);
    await element.updateComplete;
    expect([playlist.index, element.error.status]).to.eql([1, 404]);
  });

  it('follows items that are added, moved and removed', async () => {
    const { element, playlist, following, hasLoaded } = await open([]);
    playlist.innerHTML = ['tone.mp3', 'clip.gif', 'clip.mp4'].map((name) => link(name)).join('');
    await hasLoaded('tone.mp3');
    const [first, second, third] = playlist.children;
    playlist.append(first);
    await until(() => part(following, 'button')?.disabled);
    expect(playlist.index).to.equal(2);
    third.before(first);
    await playlist.updateComplete;
    first.remove();
    expect([playlist.index, element.readyState, playlist.next(), third.ariaCurrent]).to.eql([-1, 4, true, 'true']);
    element.src = second.href;
    await until(() => playlist.index === 0);
  });

  it('gives the player an item’s type, poster, title and tracks, and takes them back', async () => {
    const captions = `<track kind="captions" src="${media('subtitles.vtt')}" default>`;
    const own = link('clip.mp4', `type="video/mp4" title="A clip" data-poster="${media('still.png')}"`, captions);
    const { element, playlist, hasLoaded } = await open([own, link('tone.mp3')]);
    await until(() => element.can('captions') && part(element, 'poster'));
    expect([element.type, (await element.getMetadata()).title]).to.eql(['video/mp4', 'A clip']);
    playlist.index = 1;
    await hasLoaded('tone.mp3');
    expect([element.type, element.poster, element.can('captions'), (await element.getMetadata()).title]).to.eql([
      '',
      '',
      false,
      'tone.mp3',
    ]);
  });

  it('goes by clicks, its buttons and the media keys, and keeps the focus and the <video>', async () => {
    const handlers = {};
    const { setActionHandler } = navigator.mediaSession;
    navigator.mediaSession.setActionHandler = (action, handler) => (handlers[action] = handler);
    try {
      const { element, playlist, following, hasLoaded } = await open(
        ['tone.mp3', 'long.mp4', 'clip.mp4'].map((name) => link(name)),
        { list: 'loop' },
      );
      await click(playlist.children[1]);
      await until(() => handlers.nexttrack && element.isPlaying());
      const video = element.mediaElement;
      handlers.previoustrack({});
      await hasLoaded('tone.mp3');
      await click(part(following, 'button'));
      await hasLoaded('long.mp4');
      expect([element.paused, element.mediaElement === video, focused().ariaLabel]).to.eql([false, true, 'Next track']);
    } finally {
      navigator.mediaSession.setActionHandler = setActionHandler;
    }
  });

  for (const [vendor, platform, hasSkips] of [
    ['Apple Computer, Inc.', 'iPhone', false],
    ['Google Inc.', 'Linux armv81', true],
  ]) {
    it(`${hasSkips ? 'keeps' : 'gives up'} the lock screen’s skips for next and previous on ${platform}`, async () => {
      const handlers = {};
      const { setActionHandler } = navigator.mediaSession;
      navigator.mediaSession.setActionHandler = (action, handler) => (handlers[action] = handler);
      const offered = () => ['previoustrack', 'seekbackward', 'seekforward', 'seekto'].map((name) => !!handlers[name]);
      const { element, playlist, hasLoaded } = await open([link('long.mp4'), link('clip.mp4')]);
      await hasLoaded('long.mp4');
      for (const [name, value] of Object.entries({ vendor, platform }))
        Object.defineProperty(navigator, name, { value, configurable: true });
      try {
        await element.play();
        await until(() => handlers.nexttrack);
        expect(offered()).to.eql([true, hasSkips, hasSkips, true]);
        element.controls = true;
        playlist.remove();
        await until(() => !handlers.nexttrack && handlers.seekto);
        expect(offered()).to.eql([false, true, true, true]);
      } finally {
        for (const name of ['vendor', 'platform']) delete navigator[name];
        navigator.mediaSession.setActionHandler = setActionHandler;
      }
    });
  }

  it('resumes each item, also under one key', async () => {
    const { element, playlist, hasLoaded } = await open([link('long.mp4'), link('clip.mp4')], {
      player: `resume="${newTag()}"`,
    });
    await hasLoaded('long.mp4');
    await seekTo(element, 1500);
    playlist.next();
    await hasLoaded('clip.mp4');
    expect(element.tell()).to.equal(0);
    playlist.previous();
    await hasLoaded('long.mp4');
    expect(element.tell()).to.equal(1500);
  });

  it('with resume, begins at the item of the last visit, also if that is added late or has a new signature', async () => {
    const [first, second] = [link('tone.mp3'), link('clip.mp4')];
    const signed = () => `<a href="${media('clip.webm', { tag: newTag() })}">Signed</a>`;
    let page;
    const visit = async (links, list = 'resume') => {
      page?.element.parentElement.remove();
      page = await open(links, { list });
      await until(() => page.element.readyState);
      return page.playlist.index;
    };
    localStorage.setItem('media-ctrl:playlist:1', '[null, 7, [{}]]');
    expect(await visit([first, second, signed()])).to.equal(0);
    page.playlist.index = 2;
    await next(page.element, 'media-loaded');
    expect(localStorage.getItem('media-ctrl:playlist:1')).not.to.include('clip');
    expect([await visit([first, signed()], ''), await visit([first, signed(), second])]).to.eql([0, 1]);

    await visit([first]);
    page.playlist.insertAdjacentHTML('beforeend', signed());
    await page.hasLoaded('clip.webm');

    await visit([first]);
    await page.element.play();
    page.playlist.insertAdjacentHTML('afterbegin', signed());
    await page.playlist.updateComplete;
    expect([page.playlist.index, await visit([signed(), first])]).to.eql([1, 1]);
    localStorage.removeItem('media-ctrl:playlist:1');
  });

  it('names a file at a blob: URL by its link, and resumes it from another such URL', async () => {
    const [name, blob] = [`${newTag()}.mp4`, await (await fetch(media('clip.mp4'))).blob()];
    const visit = async (attributes, text) => {
      const { element } = await open([`<a href="${URL.createObjectURL(blob)}" ${attributes}>${text}</a>`], {
        player: 'resume',
      });
      await until(() => element.readyState);
      const found = [(await element.getMetadata()).title, element.tell()];
      await seekTo(element, 1500);
      element.src = media('tone.mp3');
      await next(element, 'media-loaded');
      element.parentElement.remove();
      return found;
    };
    expect(await visit('', name)).to.eql([name, 0]);
    expect(await visit(`download="${name}"`, 'Some words')).to.eql([name, 1500]);
    expect(await visit('', `Other ${name}`)).to.eql([`Other ${name}`, 0]);
  });

  it('fetches the start of the next item near the end, and no sooner', async () => {
    const tag = newTag();
    const { element, hasLoaded } = await open([link('long.mp4'), `<a href="${media('tone.mp3', { tag })}">Next</a>`]);
    await hasLoaded('long.mp4');
    await playPast(element, 300);
    expect(await requestsFor(tag)).to.eql([]);
    element.seek(15_000, 'end');
    await until(async () => (await requestsFor(tag)).length);
    expect(element.currentSrc).to.include('long.mp4');
  });
});

describe('rates and skip', () => {
  it('are followed by the icons, the labels, the keys and the menu', async () => {
    const element = await loaded('long.mp4', 'controls width="500" skip="15000 30000" rates="3 1 0.75 fast"');
    const faces = () =>
      ['rewind-button', 'fast-forward-button']
        .map((name) => part(element, name))
        .map(({ ariaLabel, textContent }) => [ariaLabel, textContent.trim()]);
    expect(faces()).to.eql([
      ['Back 15 seconds', '15'],
      ['Forward 30 seconds', '30'],
    ]);
    await click(part(element, 'fast-forward-button'));
    await Promise.all([once(element, 'ratechange'), press('l', 'j', '>')]);
    expect([element.tell(), element.playbackRate]).to.eql([45_000, 3]);
    await chooseInMenu(element, 'Speed');
    expect(['0.75×', '3×', '2×'].map((label) => !!menuItem(element, label))).to.eql([true, true, false]);
    element.skip = '5000';
    await until(() => faces()[1][0] === 'Forward 5 seconds');
  });
});
