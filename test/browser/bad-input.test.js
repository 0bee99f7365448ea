import { expect } from '@open-wc/testing';
import {
  MediaCtrlError,
  fileOf,
  loaded,
  media,
  newTag,
  onOtherOrigin,
  part,
  player,
  record,
  registerBackend,
  requestsFor,
  once,
} from '../support/harness.js';

const CASES = [
  ['a 404', () => [media('missing.mp4')], 'network', 2, /HTTP 404.*missing\.mp4/],
  ['a 404 for an image', () => [media('missing.gif')], 'network', 2, /HTTP 404/],
  ['a broken HLS playlist', () => [media('broken.m3u8')], 'decode', 3, /playlist is broken/],
  ['a broken DASH manifest', () => [media('broken.mpd')], 'decode', 3, /manifest is broken/],
  ['a 403', () => [media('clip.mp4', { status: 403 })], 'network', 2, /HTTP 403/],
  ['an HTML page', () => [media('talk.mp4', { file: 'login', type: 'video/mp4' })], 'unsupported', 4, /HTML page/],
  ['an HTML file', async () => [await fileOf('login', 'talk.mp4')], 'unsupported', 4, /HTML page/],
  ['an empty answer', () => [media('talk.mp4', { file: 'empty' })], 'unsupported', 4, /empty/],
  ['an empty file', () => [new Blob([])], 'unsupported', 4, /empty/],
  ['bytes of no format', () => [media('noise')], 'unsupported', 4, /not in any known format/],
  ['a format that no backend has', () => [media('clip.avi')], 'unsupported', 4, /AVI.*ffmpeg backend/],
  ['an MP4 cut off in its header', () => [media('clip.mp4', { length: 300 })], 'unsupported', 4, /MP4.*damaged/],
  ['a PNG cut off in its header', () => [media('still.png', { length: 20 })], 'unsupported', 4, /PNG.*damaged/],
  [
    'an unknown backend',
    () => [media('clip.mp4'), { backend: 'native betamax' }],
    'unknown-backend',
    4,
    /"betamax".*native/,
  ],
  ['ffmpeg alone, not registered', () => [media('clip.mp4'), { backend: 'ffmpeg' }], 'unknown-backend', 4, /"ffmpeg"/],
  ['the wrong backend', () => [media('clip.mp4'), { backend: 'image' }], 'unsupported', 4, /MP4.*\(image\)/],
  ['a relay with no place for the address', () => [media('clip.mp4'), { proxy: '/relay' }], 'network', 2, /\{url\}/],
  ['an address that is none', () => ['http://'], 'unsupported', 4, /not a URL/],
  ['a value that is no source', () => [{}], 'unsupported', 4, /not a URL/],
  ['a stream without tracks', () => [new MediaStream()], 'unsupported', 4, /no live track/],
  ['a 404 from an origin without CORS', () => [onOtherOrigin(media('missing.mp4'))], 'unsupported', 4, /missing.*CORS/],
  ['a connection that is dropped', () => [media('clip.mp4', { drop: '' })], 'network', 2, /connection to 127/],
];

describe('bad input', () => {
  for (const [name, make, kind, code, message] of CASES) {
    it(`names the cause of ${name}, shows it, and takes the next load as if new`, async () => {
      const element = await player('controls');
      const log = record(element);
      const event = once(element, 'media-error');
      expect(await element.load(...(await make()))).to.equal(false);
      const { error } = await event;
      expect(error).to.be.instanceOf(MediaCtrlError).and.equal(element.error);
      expect(error.message).to.match(message);
      expect([error.kind, error.code, element.state]).to.eql([kind, code, 'stopped']);
      expect(part(element, 'error').textContent).to.equal(error.message);

      expect(await element.load(media('clip.mp4'))).to.equal(true);
      expect([element.error, part(element, 'error'), log]).to.eql([null, null, [`error:${kind}`, 'loaded']]);
    });
  }

  it('shows markup in a message as text', async () => {
    const element = await player();
    await element.load(media('clip.mp4'), { backend: '<img/src=x>' });
    expect(part(element, 'error').textContent).to.contain('<img/src=x>');
    expect(part(element, 'error').querySelector('img')).to.equal(null);
  });

  it('resolves a play() that waited for a failed load with false', async () => {
    const element = await player();
    element.src = media('missing.mp4');
    expect([await element.play(), element.paused]).to.eql([false, true]);
  });

  it('asks a missing file for no more than the one try and the one look', async () => {
    const tag = newTag();
    await (await player()).load(media('missing.mp4', { tag }));
    expect(await requestsFor(tag)).to.have.length(2);
  });
});

describe('backend selection', () => {
  const undos = [];
  const register = (backend) => undos.push(registerBackend({ canPlay: () => 'maybe', ...backend }));
  afterEach(() =>
    undos
      .splice(0)
      .reverse()
      .forEach((undo) => undo()),
  );
  const silence = { duration: 1, currentTime: 0, play() {}, pause() {}, seek() {} };

  it('tries the page’s own backend first, and falls through without a word', async () => {
    let signal;
    register({ name: 'own', open: (context) => ((signal = context.signal), Promise.reject(new Error('No.'))) });
    const element = await player();
    const log = record(element);
    await element.load(media('clip.mp4'));
    expect([signal.aborted, element.activeBackend, element.error, log]).to.eql([true, 'native', null, ['loaded']]);
  });

  it('lets a backend put itself last, and tells it what the bytes are', async () => {
    register({
      name: 'last',
      priority: -9,
      canPlay: ({ type }) => (type === 'video/x-msvideo' ? 'probably' : ''),
      open: async () => silence,
    });
    expect((await loaded('clip.mp4')).activeBackend).to.equal('native');
    expect((await loaded(media('film', { file: 'clip.avi' }))).activeBackend).to.equal('last');
  });

  it('tries a list in its order, passes over ffmpeg, and lists each attempt', async () => {
    const element = await player('backend="image ffmpeg native"');
    await element.load(media('noise'));
    expect(element.error.attempts.map(({ backend, error }) => [backend, error.kind])).to.eql([
      ['image', 'unsupported'],
      ['native', 'unsupported'],
    ]);
  });

  it('resolves an overtaken load even if its backend never answers', async () => {
    register({ name: 'deaf', canPlay: () => '', open: () => new Promise(() => {}) });
    const element = await player();
    const overtaken = element.load(media('clip.mp4'), { backend: 'deaf' });
    expect([await element.load(media('clip.mp4')), await overtaken]).to.eql([true, false]);
  });

  it('hands over at the same position, with no event, when a backend fails in mid-play', async () => {
    let report;
    const playback = { ...silence, duration: 90, currentTime: 30 };
    register({ name: 'frail', open: async (context) => (({ report } = context), playback) });
    const element = await loaded('long.mp4');
    await element.play();
    const log = record(element);
    report.failed(new Error('Torn tape.'));
    expect([element.tell(), element.length(), element.error]).to.eql([30_000, 90_000, null]);
    while (element.tell() < 30_200) await once(element, 'timeupdate');
    expect([element.activeBackend, element.state, element.tell() < 33_000, log]).to.eql([
      'native',
      'playing',
      true,
      [],
    ]);
  });

  it('fires one media-error when playback fails for good', async () => {
    let report;
    register({ name: 'frail', open: async (context) => (({ report } = context), silence) });
    const element = await loaded('clip.mp4', 'backend="frail"');
    await element.play();
    const log = record(element);
    report.failed(new MediaCtrlError('decode', 'Torn tape.'));
    report.failed(new Error('Again.'));
    await once(element, 'media-error');
    expect([log, element.error.code, element.error.attempts[0].backend]).to.eql([
      ['statechanged:stopped', 'error:decode'],
      3,
      'frail',
    ]);
  });

  it('refuses a descriptor that is not a backend', () => {
    expect(() => registerBackend({ name: 'two words' })).to.throw(TypeError, /name/);
  });
});
