import { expect } from '@open-wc/testing';
import { record } from '../support/harness.js';
import * as cases from '../support/live-cases.js';
import { eventually, newPlayer, playsOn, sideBySide, station, timePasses } from '../support/live.js';

const eachKind = (makeTest) =>
  Object.fromEntries(Object.entries(cases.KINDS).map(([label, kind]) => [label, makeTest(kind)]));

describe('a live stream outlasts the 30 s that end a file, and is asked for ever more rarely', () =>
  sideBySide(
    eachKind(({ name }) => async () => {
      const { source, element, log } = await cases.inOutage(name, 503);
      const count = async () => (await source.requests()).length;
      const counts = [await count()];
      for (const ms of [8000, 16_000, 8000]) counts.push(await timePasses(ms).then(count));
      await source.mend();
      await playsOn(element, 700);
      expect(log).to.eql([]);
      expect(counts[3] - counts[2]).to.be.below(counts[1] - counts[0]);
      expect(counts[3]).to.be.above(counts[1]);
    }),
    70_000,
  ));

describe('a live stream is not given up while the browser is offline', () => {
  let isOnline = true;
  let waiting = 0;
  before(() => Object.defineProperty(navigator, 'onLine', { get: () => isOnline, configurable: true }));
  after(() => delete navigator.onLine);
  const kinds = Object.keys(cases.KINDS).length;

  sideBySide(
    eachKind(({ name }) => async () => {
      isOnline = false;
      const { source, element, log } = await cases.inOutage(name, 'drop', 'live-patience="4000"');
      await timePasses(6000);
      await source.mend();
      waiting++;
      await eventually(() => waiting === kinds);
      isOnline = true;
      dispatchEvent(new Event('online'));
      await playsOn(element, 700);
      expect(log).to.eql([]);
    }),
  );
});

/** Plays live HLS, and gives the engine, which a page reaches through a controller of its own. */
async function withEngine() {
  const element = newPlayer();
  let hls;
  class Spy {
    constructor(engine) {
      hls = engine;
    }
    destroy() {}
  }
  element.backendConfig = { hls: { cmcdController: Spy } };
  await element.load(station('index.m3u8').address);
  await element.play();
  await playsOn(element);
  return { element, hls, log: record(element) };
}

const playsOnAfterError = (details, fatal) => async () => {
  const { element, hls, log } = await withEngine();
  hls.trigger('hlsError', { type: 'mediaError', details, fatal, error: new Error('Made up') });
  // Longer than the window, so that the playlists must still be loading.
  await playsOn(element, 7000);
  expect([log, element.activeBackend]).to.eql([[], 'hls']);
};

describe('live HLS plays on', () =>
  sideBySide({
    'when the engine resets the element by itself': playsOnAfterError('mediaSourceRequiresReset', false),
    'after a fatal media error': playsOnAfterError('bufferAppendError', true),
  }));
