import { expect } from '@open-wc/testing';
import { loaded, media, newTag, next, once, part, record, requestsFor } from '../../support/harness.js';

describe('#t= in an address', () => {
  const at = (fragment, attributes) => loaded(`${media('long.mp4')}#${fragment}`, attributes);

  for (const [fragment, ms] of [
    ['t=3', 3000],
    ['t=npt:2.5,9', 2500],
    ['t=00:04', 4000],
    ['t=0:00:03.25', 3250],
    ['t=,5', 0],
    ['xywh=0,0,9,9&t=1&t=2&t=x', 2000],
    ['t=%33', 3000],
    ['t=5,3', 0],
    ['t=-1', 0],
    ['t=', 0],
    ['top', 0],
  ]) {
    it(`begins at ${ms} ms with #${fragment}`, async () => {
      const element = await at(fragment);
      expect([element.tell(), element.currentSrc.endsWith(fragment)]).to.eql([ms, true]);
    });
  }

  it('is outranked by start-position, even one of 0, and by stop-position', async () => {
    const element = await at('t=3,3.1', 'start-position="0" stop-position="3400"');
    expect(element.tell()).to.equal(0);
    element.seek(3000);
    await element.play();
    const log = record(element);
    await next(element, 'media-finished');
    expect(log).to.eql(['stop:stop-position', 'statechanged:stopped', 'finished']);
  });

  it('keeps the poster and its place until playback, and then rewinds to the start of the file', async () => {
    const element = await at('t=3', `poster="${media('still.png')}"`);
    element.stopPosition = 9000;
    while (!part(element, 'poster')) await once(element.shadowRoot.querySelector('img'), 'load');
    expect(element.tell()).to.equal(3000);
    await element.play();
    element.stop();
    expect(element.tell()).to.equal(0);
  });

  it('does not reach a relay', async () => {
    const tag = newTag();
    const element = await loaded(`${media('clip.m3u8', { tag })}#t=1`, 'proxy="/relay?to={url}"');
    const [{ url }] = await requestsFor(tag);
    expect([element.tell(), decodeURIComponent(url).includes('#')]).to.eql([1000, false]);
  });
});
