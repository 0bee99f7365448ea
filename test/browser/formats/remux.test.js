import { expect } from '@open-wc/testing';
import { frameOnScreen, loaded, media, player, seekTo, videoOf } from '../../support/harness.js';

describe('the remux backend', () => {
  it('needs no seek to start a file whose picture begins a few ms after its sound', async () => {
    const element = await loaded('ac3.mkv', 'backend="remux"');
    const video = videoOf(element);
    expect(video.buffered.start(0)).to.be.within(0.001, 0.02);
    expect([video.currentTime, frameOnScreen(element)]).to.eql([0, 0]);
  });

  it('shows the sought frame when a seek has to clear the buffer that holds it', async () => {
    const element = await player('backend="remux"');
    const frames = new Set();
    // The fault is a race, which a single try loses one time in seven.
    for (let round = 0; round < 20; round++) {
      await element.load(media('ac3.mkv'));
      // As if the first target had yet to be fed.
      Object.defineProperty(videoOf(element), 'buffered', { configurable: true, value: { length: 0 } });
      element.seek(1700);
      delete videoOf(element).buffered;
      await seekTo(element, 820);
      frames.add(frameOnScreen(element));
    }
    expect([...frames]).to.eql([20]);
  });
});
