import { expect } from '@open-wc/testing';
import { useFfmpeg } from '../../support/ffmpeg.js';
import {
  frameOnScreen,
  hasSound,
  loaded,
  media,
  newTag,
  next,
  onOtherOrigin,
  player,
  playPast,
  record,
  requestsFor,
  seekTo,
  setFaults,
  troubleIn,
} from '../../support/harness.js';
import { failureOf, newPlayer, sideBySide, station } from '../../support/live.js';
import { faulty, halfLoaded, playsPast } from '../../support/outages.js';

describe('a bucket that sends CORS headers only when asked', () => {
  it('has its AC-3 played, although the cache holds the answer to the <video>', async () => {
    const element = await player();
    const log = record(element);
    await element.load(onOtherOrigin(media('film', { file: 'ac3.mkv', bucket: '', tag: newTag() })));
    await playPast(element, 200);
    expect([element.activeBackend, hasSound(element), troubleIn(log)]).to.eql(['remux', true, []]);
  });

  it('gives frame numbers for an MP4', async () => {
    const element = await loaded(onOtherOrigin(media('clip.mp4', { bucket: '', tag: newTag() })));
    const log = record(element);
    await element.step(3);
    expect([(await element.getFrame()).number, troubleIn(log)]).to.eql([3, []]);
  });
});

describe('ranges', () => {
  useFfmpeg();

  for (const [server, faults] of Object.entries({
    'answers one from 0 with 200': { whole: '' },
    'caps them and states no size': { most: 100_000, sizeless: '' },
  })) {
    for (const [backend, file, seconds] of [
      ['remux', 'sync.mkv', 64],
      ['sound', 'long.aiff', 60],
      ['ffmpeg', 'sync.avi', 64],
    ]) {
      it(`are used on ${backend} where the server ${server}`, async () => {
        const tag = newTag();
        const element = await player();
        const log = record(element);
        await element.load(media(file, { ...faults, tag }));
        await seekTo(element, 55_000);
        await playPast(element, 55_200);
        expect([element.activeBackend, Math.round(element.duration), troubleIn(log)]).to.eql([backend, seconds, []]);
        // A small file may arrive whole before the first response can be hung up on.
        const starts = (await requestsFor(tag)).map(({ range }) => Number(/\d+/.exec(range)));
        if (file === 'long.aiff') expect(Math.max(...starts)).to.be.above(5_000_000);
      });
    }
  }
});

describe('a file that changes in mid-play', () => {
  it('is opened again when it has been replaced', async () => {
    const { element, tag, log } = await halfLoaded('remux', { etag: '' });
    await setFaults(tag, { file: 'tracks.mkv' });
    await playsPast(element, 66_000);
    expect([log, Math.round(element.duration)]).to.eql([[], 90]);
    element.pause();
    await seekTo(element, 70_200);
    expect(frameOnScreen(element)).to.equal(140);
    element.remove();
  });

  for (const backend of ['sound', 'remux']) {
    it(`fails on ${backend} where a login page comes in place of the rest`, async () => {
      const { element, tag, log } = await halfLoaded(backend);
      await setFaults(tag, { file: 'login', type: 'text/html', norange: '' });
      expect((await failureOf(element)).message).to.match(/HTML page.*login/);
      expect(log).to.eql(['statechanged:stopped', 'error:network']);
      element.remove();
    });
  }
});

describe('a message', () => {
  const messageFor = (file, faults, namesCors) => async () => {
    const element = newPlayer();
    expect(await element.load(onOtherOrigin(faulty(file, faults)))).to.equal(false);
    expect(element.error.message.includes('CORS'), element.error.message).to.equal(namesCors);
  };
  const forFiles = (faults, namesCors) =>
    sideBySide(
      Object.fromEntries(
        ['tone.aiff', 'clip.ts', 'clip.m3u8', 'clip.mpd'].map((file) => [file, messageFor(file, faults, namesCors)]),
      ),
    );

  describe('does not name CORS for a server that drops the connection', () => forFiles({ drop: '' }, false));
  describe('does not name CORS for a refusal that can be read', () => forFiles({ status: 404, cors: '' }, false));
});

describe('a response of no stated length that the server ends', () => {
  const endsAfterOneRequest = (name) => async () => {
    const source = station(name);
    const element = newPlayer();
    const log = record(element);
    await element.load(source.address);
    await element.play();
    await next(element, 'media-finished');
    expect([troubleIn(log), (await source.requests()).length]).to.eql([[], 1]);
  };

  sideBySide({
    'has ended as MP3': endsAfterOneRequest('speech.mp3?endless=mp3&burst=2&seconds=4&speed=1.2'),
    'has ended as Ogg': endsAfterOneRequest('speech?endless=ogg&burst=2&seconds=4&speed=1.2'),
    'has ended with the headers of a station': endsAfterOneRequest('listen.mp3?endless=mp3&icy=1&seconds=4'),
  });
});
