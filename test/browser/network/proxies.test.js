import { expect } from '@open-wc/testing';
import {
  media,
  newTag,
  requestsFor,
  onOtherOrigin,
  playPast,
  record,
  seekTo,
  setFaults,
  troubleIn,
} from '../../support/harness.js';
import { eventually, newPlayer, runsDry, sideBySide } from '../../support/live.js';
import { halfLoaded } from '../../support/outages.js';
import { takeOverPatience } from '../../support/patience.js';

describe('audio with Content-Encoding: gzip plays and seeks', () => {
  const plays = (url) => async () => {
    const element = newPlayer();
    const log = record(element);
    expect(await element.load(url), element.error?.message).to.equal(true);
    const target = element.length() / 2;
    await seekTo(element, target);
    expect(element.tell()).to.be.closeTo(target, 50);
    await playPast(element, target);
    expect(troubleIn(log)).to.eql([]);
    element.remove();
  };
  const cases = ['whole', 'range', 'stored'].flatMap((gzip) =>
    ['long.mp3', 'tagged.opus', 'tone.aiff'].flatMap((file) => [
      [`as ${file}, ${gzip}`, plays(media(file, { gzip }))],
      [`as ${file}, ${gzip}, on another origin`, plays(onOtherOrigin(media(file, { gzip, cors: '' })))],
    ]),
  );
  sideBySide(Object.fromEntries(cases));
});

describe('a redirect to a login page on another origin', () => {
  const expire = takeOverPatience();

  for (const backend of ['native', 'remux']) {
    it(`is named on ${backend}`, async () => {
      const [{ element, tag }, login] = [await halfLoaded(backend), newTag()];
      await setFaults(tag, { file: 'login', redirect: 'other', then: `type=text%2Fhtml&tag=${login}` });
      element.playbackRate = 16;
      await runsDry(element);
      const fetches = async () => (await requestsFor(login)).filter(({ mode }) => mode === 'empty');
      // Two tries, the two requests that find the cause, and the try after those. `native` asks afresh once more.
      await eventually(async () => element.error || (await fetches()).length > (backend === 'native' ? 8 : 4));
      await eventually(() => (expire(), element.error));
      expect(element.error.message).to.include('login');
      element.remove();
    });
  }
});

describe('the URL that a redirect has led to', () => {
  for (const [name, proxy] of [
    ['on another origin', null],
    ['beyond a proxy', '/relay?to={url}'],
  ]) {
    it(`gets no headers ${name}`, async () => {
      const [element, link, mirror] = [newPlayer('backend="sound"'), newTag(), newTag()];
      const url = media('long.aiff', { redirect: 'other', then: `cors=headers&tag=${mirror}`, tag: link });
      const headers = { Authorization: 'Bearer open-sesame', 'X-Key': 'sesame' };
      // Behind the proxy, the source's origin is the one that the redirect leads to.
      expect(await element.load(proxy ? onOtherOrigin(url) : url, { headers, proxy })).to.equal(true);
      const { length } = await requestsFor(link);
      await seekTo(element, 55_000);
      await playPast(element, 55_000);
      const carried = (await requestsFor(mirror)).map((request) => request.carried);
      expect([carried.length > 1, carried.flat(), (await requestsFor(link)).length]).to.eql([true, [], length]);
      element.remove();
    });
  }
});
