import { expect } from '@open-wc/testing';
import { MediaCtrlError, frameOnScreen, media, next, player, record, registerBackend } from '../support/harness.js';

const never = () => new Promise(() => {});
const torn = () => new MediaCtrlError('decode', 'Torn tape.');
const FAILURES = {
  'rejects its seek': () => Promise.reject(torn()),
  'throws in its seek': () => {
    throw torn();
  },
  'reports a failure in its seek': (report) => (report.failed(torn()), never()),
};

describe('a backend that fails before the load has ended', () => {
  const undos = [];
  const register = (name, open) => undos.push(registerBackend({ name, canPlay: () => 'maybe', open }));
  const failingSeek =
    (fail) =>
    async ({ report }) => ({ duration: 2, currentTime: 0, play() {}, pause() {}, seek: () => fail(report) });
  afterEach(() => undos.splice(0).forEach((undo) => undo()));

  for (const [how, fail] of Object.entries(FAILURES)) {
    it(`gives way to the next if it ${how} to the start position`, async () => {
      register('frail', failingSeek(fail));
      const element = await player('start-position="1010"');
      const log = record(element);
      expect(await element.load(media('clip.mp4'))).to.equal(true);
      expect([element.activeBackend, element.tell(), frameOnScreen(element), log]).to.eql([
        'native',
        1010,
        25,
        ['loaded'],
      ]);
    });
  }

  it('gives way to the next if it reports a failure while it opens', async () => {
    register('frail', ({ report }) => (report.failed(torn()), never()));
    const element = await player();
    expect([await element.load(media('clip.mp4')), element.activeBackend]).to.eql([true, 'native']);
  });

  it('gives way to the next if it cannot reach the position of one that failed in mid-play', async () => {
    let first;
    register('first', async ({ report }) => {
      first = report;
      return { duration: 90, currentTime: 30, play() {}, pause() {}, seek() {} };
    });
    register('frail', failingSeek(FAILURES['rejects its seek']));
    const element = await player();
    await element.load(media('long.mp4'));
    first.failed(torn());
    await next(element, 'seeked');
    expect([element.activeBackend, element.tell()]).to.eql(['native', 30_000]);
  });

  it('ends the load with its error where there is no next', async () => {
    register('frail', failingSeek(FAILURES['rejects its seek']));
    const element = await player('start-position="1000" backend="frail"');
    expect([await element.load(media('clip.mp4')), element.error.message]).to.eql([false, 'Torn tape.']);
    expect(element.error.attempts.map(({ backend }) => backend)).to.eql(['frail']);
  });
});
