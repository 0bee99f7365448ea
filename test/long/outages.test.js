import { expect } from '@open-wc/testing';
import { useFfmpeg } from '../support/ffmpeg.js';
import { openPage } from '../support/frame-page.js';
import { hasSound, newTag, player, record, requestsFor, setFaults, until } from '../support/harness.js';
import { eventually, newPlayer, playsOn, runsDry, sideBySide } from '../support/live.js';
import { faulty, halfLoaded, LONG, playsPast, refusalsOf, survives } from '../support/outages.js';
import { takeOverPatience } from '../support/patience.js';

const FILES = ['native', 'remux', 'sound'];
const OTHERS = ['ffmpeg', 'hls', 'dash'];
const forEach = (backends, makeTest) => Object.fromEntries(backends.map((name) => [`on ${name}`, makeTest(name)]));

describe('an outage', () => {
  useFfmpeg();

  // A browser opens six connections to a host.
  for (const backends of [FILES, OTHERS]) {
    describe('of dropped connections is waited out', () =>
      sideBySide(forEach(backends, (name) => survives(name, { drop: '' }))));
    describe('of 503s is waited out', () => sideBySide(forEach(backends, (name) => survives(name, { status: 503 }))));
  }

  it('of an MP3 on native goes on from where it ran dry', () => survives('native', { drop: '' }, 'long.mp3')());

  describe('that does not end', () => {
    const expire = takeOverPatience();

    it('is given up with its status, and not handed to a backend that would play no sound', async () => {
      const { element, tag, log } = await halfLoaded('remux');
      expect(hasSound(element)).to.equal(true);
      await setFaults(tag, { status: 503 });
      await runsDry(element);
      await until(expire);
      expect([log, element.error.status]).to.eql([['statechanged:stopped', 'error:network'], 503]);
      element.remove();
    });

    it('is not given up while the browser is offline', async () => {
      const { element, tag, log } = await halfLoaded('sound');
      await setFaults(tag, { drop: '' });
      Object.defineProperty(navigator, 'onLine', { value: false, configurable: true });
      await runsDry(element);
      for (let turn = 0; turn < 3; turn++) await until(expire);
      delete navigator.onLine;
      await setFaults(tag);
      dispatchEvent(new Event('online'));
      await playsOn(element, 1000);
      expect(log).to.eql([]);
      element.remove();
    });
  });

  it('is waited out on native when the kit’s own chunks are out of reach too', async () => {
    const tag = newTag();
    const page = await openPage();
    await page.run('media-ctrl');
    const element = page.add('media-ctrl', { muted: true, playbackRate: 8 });
    await element.load(faulty(LONG.native, { hold: 0.5, tag }));
    await element.play();
    await playsOn(element, 1000);
    const log = record(element);
    await page.fail('.');
    await setFaults(tag, { status: 503 });
    await eventually(async () => element.error || (await refusalsOf(tag)).length >= 4);
    expect(element.error?.message).to.equal(undefined);
    await setFaults(tag);
    await playsPast(element, 0.6 * element.length());
    expect(log).to.eql([]);
  });

  it('is not asked about any sooner than Retry-After allows', async () => {
    const { element, tag } = await halfLoaded('remux');
    await setFaults(tag, { status: 503, 'retry-after': 2 });
    await eventually(async () => (await refusalsOf(tag)).length >= 2);
    const [first, second] = await refusalsOf(tag);
    expect(second.at - first.at).to.be.at.least(2000);
    element.remove();
  });
});

const loadsAfter = (status, attributes) => (backend) => async () => {
  const tag = newTag();
  const element = newPlayer(`backend="${backend}"`);
  Object.assign(element, attributes);
  const log = record(element);
  await element.load(faulty(LONG[backend], { status, first: 2, tag }));
  expect([log, element.activeBackend], element.error?.message).to.eql([['loaded'], backend]);
  element.src = '';
};

const followsRetryAfter = (backend) => async () => {
  const tag = newTag();
  const element = newPlayer(`backend="${backend}"`);
  const loading = element.load(faulty(LONG[backend], { status: 429, 'retry-after': 2, first: 1, tag }));
  expect(await loading, element.error?.message).to.equal(true);
  const [refused, again] = await requestsFor(tag);
  expect(again.at - refused.at).to.be.at.least(2000);
  element.src = '';
};

describe('a first load', () => {
  useFfmpeg();
  const headers = { Authorization: 'Bearer open-sesame' };

  describe('tries again after 503', () => sideBySide(forEach(Object.keys(LONG), loadsAfter(503))));
  describe('tries again after 408', () => sideBySide(forEach(FILES, loadsAfter(408))));
  describe('tries again with headers', () =>
    sideBySide(forEach(['remux', 'hls', 'dash'], loadsAfter(503, { headers }))));
  describe('follows Retry-After', () => sideBySide(forEach(['remux', 'sound', 'hls', 'dash'], followsRetryAfter)));

  for (const [fault, most] of [
    [{ status: 404 }, 2],
    [{ status: 503 }, 6],
  ]) {
    it(`tells of ${fault.status} after a few requests`, async () => {
      const tag = newTag();
      const element = await player();
      expect(await element.load(faulty('long.mp4', { ...fault, tag }))).to.equal(false);
      expect([element.error.status, (await requestsFor(tag)).length <= most]).to.eql([fault.status, true]);
    });
  }
});
