import { expect } from '@open-wc/testing';
import { loaded, once, settled, videoOf } from '../support/harness.js';

describe('a seek that has overtaken another', () => {
  it('goes on waiting for its frame when that of the other is announced late', async () => {
    const element = await loaded('clip.mp4');
    const video = videoOf(element);
    const callbacks = [];
    video.requestVideoFrameCallback = (callback) => callbacks.push(callback);
    /** Tells how many callbacks are waiting after that. */
    const announce = (mediaTime) => {
      for (const callback of callbacks.splice(0)) callback(0, { mediaTime });
      return callbacks.length;
    };
    element.seek(1700);
    element.seek(1220);
    while (video.currentTime > 1.5) await once(video, 'seeking');
    expect([announce(1.68), announce(1.2)]).to.eql([1, 0]);
    await settled(element);
  });
});
