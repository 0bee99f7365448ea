import { expect } from '@open-wc/testing';
import { loaded, media, next, nextFrame, once } from '../../support/harness.js';

describe('removal', () => {
  it('loads when told to just after its removal', async () => {
    const element = await loaded('clip.mp4');
    const witness = await loaded('clip.mp4');
    element.remove();
    witness.remove();
    await Promise.all([element.load(media('tone.mp3')), once(witness, 'emptied')]);
    expect(element.length()).to.be.above(0);
  });

  it('stays paused when put back, in spite of autoplay', async () => {
    const element = await loaded('long.mp4', 'autoplay');
    const parent = element.parentNode;
    element.pause();
    element.remove();
    await once(element, 'emptied');
    parent.append(element);
    await next(element, 'media-loaded');
    await nextFrame();
    expect(element.paused).to.equal(true);
  });
});
