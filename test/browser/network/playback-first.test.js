import { expect } from '@open-wc/testing';
import { useFfmpeg } from '../../support/ffmpeg.js';
import { loaded, media, newTag, seekTo } from '../../support/harness.js';
import { playsPast } from '../../support/outages.js';

describe('counting the frames of an AVI', () => {
  useFfmpeg();

  it('does not make playback wait for bytes far ahead', async () => {
    // The server keeps back what lies after 32 s.
    const element = await loaded(media('padded.avi', { hold: 0.5, tag: newTag() }), 'muted');
    expect((await element.getFrame()).number).to.equal(0);
    await seekTo(element, 19_000);
    const frame = element.getFrame();
    await element.play();
    await playsPast(element, 19_200);
    // At 25 frames a second, less four that the file lacks at its start.
    expect((await frame).number).to.equal(471);
  });
});
