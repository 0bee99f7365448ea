import { expect } from '@open-wc/testing';
import { engine, fileOf, frameOnScreen, loaded, numberOn, playPast, seekTo, until } from '../../support/harness.js';
import { screenOf } from '../../support/screen.js';
import { CLIPS, walk } from '../../support/steps.js';

describe('step()', function () {
  this.timeout(60_000);

  for (const [clip, first] of Object.entries(CLIPS)) {
    describe(clip, () => {
      it('counts from the frame on screen after a seek to any time', async () => {
        const element = await loaded(await fileOf(clip));
        for (const ms of [1000, 1001, 1002, 1234, 2002, 2500, 3003, 3337]) {
          await seekTo(element, ms);
          const shown = frameOnScreen(element);
          expect(await walk(element, [1, -2]), `from ${ms} ms`).to.eql([shown + 1, shown - 1]);
        }
      });

      it('counts from the frame on screen after playback', async () => {
        const element = await loaded(clip);
        await seekTo(element, 600);
        for (const frames of [1, -1, 1, -1, 1, -1]) {
          await playPast(element, element.tell() + 60);
          element.pause();
          const shown = await restingFrame(element);
          await element.step(frames);
          expect(frameOnScreen(element)).to.equal(shown + frames);
        }
      });

      it('has each frame on the screen itself, and getFrame() and snapshot() agree', async () => {
        const element = await loaded(clip);
        // The frames just before a key frame are those that a seek may not reach.
        for (const number of [1, 29, 28, 30, 118, 58]) {
          expect(await element.step(number - (await element.getFrame()).number)).to.equal(true);
          const [screen, snapshot] = await Promise.all([screenOf(element), element.snapshot().then(createImageBitmap)]);
          const told = (await element.getFrame()).number;
          expect([numberOn(screen), numberOn(snapshot), told]).to.eql([first + number, first + number, number]);
        }
      });

      it('goes no further than the first and the last frame, and says so', async () => {
        const element = await loaded(clip);
        // Firefox shows the nine and a half frames that are cut off, in place of the last nine.
        const last =
          { 'steps-late-picture.mp4': 129, 'steps-cut-in-frame.mp4': first ? 129 : 120 }[clip] ?? first + 119;
        expect([await element.step(-1), frameOnScreen(element)]).to.eql([false, first]);
        expect([await element.step(1000), frameOnScreen(element)]).to.eql([false, last]);
        expect(await walk(element, [-1, 1, 1])).to.eql([last - 1, last, false]);
        await seekTo(element, element.length());
        // A bare <video> ends these clips at their last frame but one, and a step counts from what shows.
        const atEnd = clip.includes(engine === 'webkit' ? 'variable.mp4' : 'fragmented')
          ? frameOnScreen(element)
          : last;
        expect(await walk(element, [-1])).to.eql([atEnd - 1]);
      });
    });
  }
});

/** Firefox may go on to show a frame that it had queued before the pause. */
async function restingFrame(element) {
  const seen = [];
  await until(() => seen.push(frameOnScreen(element)) > 8 && new Set(seen.slice(-8)).size === 1);
  return seen.at(-1);
}
