import { expect } from '@open-wc/testing';
import { frameOnScreen, loaded, next, playPast, seekTo, videoOf } from '../../support/harness.js';
import { coloursAt, screenOf } from '../../support/screen.js';

const onRemux = (file, more = '') => loaded(file, `backend="remux" ${more}`);

it('no browser shows or counts the frames that an edit list hides', async () => {
  const element = await loaded('trimmed.mp4');
  expect([frameOnScreen(element), (await element.getFrame()).number, await element.step(-1)]).to.eql([85, 0, false]);
});

describe('remux shows what the browser shows', () => {
  it('of a file that an edit list trims', async () => {
    const element = await onRemux('trimmed.mp4');
    expect([frameOnScreen(element), element.tell(), element.seekable.start(0)]).to.eql([85, 0, 0]);
    expect(element.duration).to.be.closeTo(2, 0.2);
    expect([(await element.getFrame()).number, await element.step(-1), frameOnScreen(element)]).to.eql([0, false, 85]);
    await seekTo(element, 1020);
    expect(frameOnScreen(element)).to.equal(110);
    await element.play();
    await next(element, 'media-finished');
    await next(element, 'seeked');
    expect(frameOnScreen(element)).to.equal(85);
  });

  for (const file of ['mirrored.mp4', 'colours-untagged-sd.mp4', 'colours-untagged-hd.mp4']) {
    it(`of ${file}`, async () => {
      const points = [0.05, 0.25, 0.35, 0.55, 0.65, 0.75, 0.95].map((x) => [x, 0.3]);
      const colours = [];
      for (const backend of ['native', 'remux']) {
        const element = await loaded(file, `width="300" backend="${backend}"`);
        await seekTo(element, 220);
        // A new `<video>` may reach the screen a moment after it has presented its frame.
        let shown = [];
        while (new Set(shown).size < 2) shown = coloursAt(await screenOf(element), points);
        colours.push(shown);
        element.remove();
      }
      const [browsers, ours] = colours;
      const apart = Math.max(...ours.map((value, index) => Math.abs(value - browsers[index])));
      expect(apart, `${ours} | ${browsers}`).to.be.at.most(2);
    });
  }

  it('with key frames 50 s apart, of which it drops only what is behind the last', async () => {
    const element = await onRemux('slides.mp4');
    const video = videoOf(element);
    const gaps = [];
    element.addEventListener('timeupdate', () => {
      if (video.buffered.start(0) > video.currentTime) gaps.push(video.currentTime);
    });
    element.playbackRate = 16;
    await playPast(element, 130_000);
    element.pause();
    await seekTo(element, 131_200);
    expect([gaps, frameOnScreen(element)]).to.eql([[], 262]);
    expect(Math.round(video.buffered.start(0))).to.be.oneOf([50, 100]);
  });
});
