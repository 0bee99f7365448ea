import { expect, fixture } from '@open-wc/testing';
import '../../../dist/controls.js';
import {
  hasReleasedMediaSession,
  fileOf,
  loaded,
  media,
  newTag,
  part,
  player,
  playPast,
  record,
  registerBackend,
  requestsFor,
  until,
} from '../../support/harness.js';

const NAMES = { title: 'Tide <b>tables</b>', artist: 'Émission', album: '海' };
const CHAPTERS = [
  [0, 'Ebbe'],
  [1, 'Flut 海'],
];

function chaptersOf(element) {
  const { cues = [] } = [...element.textTracks].find(({ kind }) => kind === 'chapters') ?? {};
  return [...(cues ?? [])].map((cue) => [Math.round(cue.startTime), cue.getCueAsHTML().textContent]);
}

describe('getMetadata()', () => {
  for (const [file, hasCover, names = NAMES] of [
    ['tagged.mp3', true],
    ['tagged-id3v2.3.mp3', true],
    ['tagged.m4a', true],
    ['tagged.flac', true],
    ['tagged.aiff', true],
    ['tagged.opus', false],
    ['tagged.mka', false],
    ['tagged.wav', false, { ...NAMES, artist: 'Harbour', album: 'Sea' }],
  ]) {
    it(`tells the tags of ${file}`, async () => {
      const { artwork, ...texts } = await (await loaded(file)).getMetadata();
      const cover = artwork && (await createImageBitmap(await (await fetch(artwork)).blob()));
      expect([texts, cover?.width]).to.eql([names, hasCover ? 16 : undefined]);
    });
  }

  it('reads nothing until it is asked, also without ranges, and lets go of the cover at the next load', async () => {
    const tag = newTag();
    const element = await loaded(media('tagged.mp3', { tag, norange: '' }));
    await playPast(element, 100);
    expect((await requestsFor(tag)).filter(({ mode }) => mode === 'empty')).to.eql([]);
    const { title, artwork } = await element.getMetadata();
    await element.load(await fileOf('tone.mp3', 'Café.mp3'));
    expect([title, await fetch(artwork).catch(() => 'gone')]).to.eql([NAMES.title, 'gone']);
    expect(await element.getMetadata()).to.eql({ title: 'Café.mp3', artist: null, album: null, artwork: null });
  });

  it('prefers the page’s values, and then a backend’s own', async () => {
    const element = await player();
    expect(await element.getMetadata()).to.eql({ title: null, artist: null, album: null, artwork: null });
    element.metadata = { title: 'Ours' };
    element.src = media('tagged.opus');
    await until(() => element.readyState);
    expect(await element.getMetadata()).to.eql({ ...NAMES, title: 'Ours', artwork: null });
    const playback = {
      duration: 1,
      currentTime: 0,
      play() {},
      pause() {},
      seek() {},
      metadata: () => ({ album: 'Its own' }),
    };
    const undo = registerBackend({ name: 'own', canPlay: () => 'probably', open: async () => playback });
    await element.load('own:1').finally(undo);
    expect(await element.getMetadata()).to.include({ title: 'Ours', album: 'Its own' });
  });
});

describe('tags', () => {
  it('show as text in <media-ctrl-info>, and follow the page and the next load', async () => {
    const element = await loaded('tagged.mp3', 'id="talk"');
    const [title, cover] = await Promise.all(
      ['title', 'artwork'].map((show) => fixture(`<media-ctrl-info for="talk" show="${show}"></media-ctrl-info>`)),
    );
    await until(() => part(title, 'text')?.textContent === NAMES.title && part(cover, 'artwork')?.naturalWidth);
    element.metadata = { title: 'Ours' };
    await until(() => part(title, 'text')?.textContent === 'Ours');
    await element.load(media('tone.mp3'));
    await until(() => cover.matches(':state(unavailable)'));
  });

  it('fill the Media Session, unless the page has', async () => {
    const session = navigator.mediaSession;
    const element = await loaded('tagged.mp3', 'controls loop');
    await element.play();
    await until(() => session.metadata?.title === NAMES.title);
    expect([session.metadata.artist, session.metadata.artwork.length]).to.eql([NAMES.artist, 1]);
    session.metadata = new MediaMetadata({ title: 'The page’s' });
    await element.load(media('tone.mp3'));
    await playPast(element, 100);
    await element.getMetadata();
    element.remove();
    await until(hasReleasedMediaSession);
    expect(session.metadata.title).to.equal('The page’s');
    session.metadata = null;
  });
});

describe('chapters in tags', () => {
  for (const [file, headers] of [
    ['tagged.mp3'],
    ['tagged.mp3', { 'X-Any': '1' }],
    ['tagged-id3v2.3.mp3'],
    ['tagged.flac'],
    ['tagged.opus'],
  ]) {
    it(`are offered: ${file}${headers ? ' with headers' : ''}`, async () => {
      const element = await player('controls');
      await element.load(media(file), { headers });
      await until(() => element.can('chapters'));
      expect(chaptersOf(element)).to.eql(CHAPTERS);
    });
  }

  it('are those of each item of a queue that goes back and forth between an MP3 and an M4B', async () => {
    const links = ['tagged.mp3', 'book.m4b'].map((name) => `<a href="${media(name)}">${name}</a>`);
    const element = await player('controls', `<media-ctrl-playlist loop>${links.join('')}</media-ctrl-playlist>`);
    const log = record(element);
    const playlist = element.firstChild;
    for (let round = 0; round < 12; round++) {
      await until(() => element.can('chapters') && chaptersOf(element).length > 2 === (round % 2 === 1));
      // Some loads are overtaken, and some are left before their chapters have come.
      for (let hops = 0; hops < 1 + 2 * (round % 3); hops++) {
        playlist.next();
        if (round % 3 === 1) await until(() => element.readyState);
      }
    }
    expect(log.filter((entry) => entry !== 'loaded')).to.eql([]);
  });
});
