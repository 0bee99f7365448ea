import { expect } from '@open-wc/testing';
import { MediaCtrlError, loaded, media, once, player, record, registerBackend } from '../../support/harness.js';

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

  it('leaves a live stream at its edge, although its window moves on between any two looks', async () => {
    let start = 50;
    const live = {
      ...silence,
      duration: Infinity,
      currentTime: 60,
      get seekable() {
        start += 0.001;
        return { length: 1, start: () => start, end: () => start + 10 };
      },
      seek: (time) => void (live.currentTime = time),
    };
    register({ name: 'live', open: async () => live });
    expect((await loaded('clip.mp4', 'backend="live"')).currentTime).to.equal(60);
  });

  it('refuses a descriptor that is not a backend', () => {
    expect(() => registerBackend({ name: 'two words' })).to.throw(TypeError, /name/);
  });
});
