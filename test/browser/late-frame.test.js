import { expect } from '@open-wc/testing';
import { loaded, nextFrame, once, part, seekTo } from '../support/harness.js';

describe('a seek that Firefox ends before the frame can be read', () => {
  before(function () {
    if (!navigator.userAgent.includes('Firefox')) this.skip();
  });

  /** By itself this happens to about one in a hundred seeks to the end, so the `<video>` is made to say it here. */
  async function loadedWithLateFrame() {
    const element = await loaded('steps-fragmented.mp4');
    const video = part(element, 'media').querySelector('video');
    Object.defineProperty(video, 'readyState', { value: video.HAVE_METADATA, configurable: true });
    return { element, video, bringFrame: () => delete video.readyState };
  }

  it('goes on until the frame is there', async () => {
    const { element, video, bringFrame } = await loadedWithLateFrame();
    const shown = new Promise((resolve) => video.requestVideoFrameCallback(resolve));
    const stateAtSeeked = once(element, 'seeked').then(() => video.readyState);
    element.seek(element.length());
    await Promise.all([once(video, 'seeked'), shown]);
    await nextFrame();
    bringFrame();
    expect(await stateAtSeeked).to.be.at.least(video.HAVE_CURRENT_DATA);
  });

  it('ends all the same if the frame never comes', async () => {
    const { element } = await loadedWithLateFrame();
    await seekTo(element, 2000);
    expect([element.tell(), element.error]).to.eql([2000, null]);
  });
});
