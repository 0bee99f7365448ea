import { expect } from '@open-wc/testing';
import {
  fileOf,
  frameOnScreen,
  loaded,
  media,
  newTag,
  next,
  once,
  settled,
  until,
  onOtherOrigin,
  playPast,
  record,
  requestsFor,
  seekTo,
} from '../support/harness.js';

// Each clip has 120 frames or more, and the first shows this number. Firefox shows what an edit list hides.
const CLIPS = {
  'steps-29.97-b-frames.mp4': 0,
  'steps-23.976.webm': 0,
  'steps-variable.mp4': 0,
  'steps-variable.webm': 0,
  'steps-edit-list.mp4': navigator.userAgent.includes('Firefox') ? 0 : 10,
  'steps-late-picture.mp4': 0,
  'steps-fragmented.mp4': 0,
  'steps-variable.gif': 0,
};

async function walk(element, steps) {
  const shown = [];
  for (const frames of steps) shown.push((await element.step(frames)) && frameOnScreen(element));
  return shown;
}

const count = (length, valueAt) => Array.from({ length }, (_, index) => valueAt(index));

describe('step()', function () {
  this.timeout(60_000);

  for (const [clip, first] of Object.entries(CLIPS)) {
    describe(clip, () => {
      it('shows the right frame in 100 of 100 steps forward, and in 100 of 100 back', async () => {
        const element = await loaded(clip);
        expect(
          `${await walk(
            element,
            count(100, () => 1),
          )}`,
        ).to.equal(`${count(100, (index) => first + index + 1)}`);
        expect(
          `${await walk(
            element,
            count(100, () => -1),
          )}`,
        ).to.equal(`${count(100, (index) => first + 99 - index)}`);
      });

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

      it('goes no further than the first and the last frame, and says so', async () => {
        const element = await loaded(clip);
        const last = clip.includes('late') ? 129 : first + 119;
        expect([await element.step(-1), frameOnScreen(element)]).to.eql([false, first]);
        expect([await element.step(1000), frameOnScreen(element)]).to.eql([false, last]);
        if (clip.includes('fragmented')) {
          // Chromium ends this clip before its last frame but one, and then the step must not claim that frame.
          expect(await walk(element, [-1])).to.be.deep.oneOf([[last - 1], [false]]);
          return;
        }
        expect(await walk(element, [-1, 1, 1])).to.eql([last - 1, last, false]);
        await seekTo(element, element.length());
        expect(await walk(element, [-1])).to.eql([last - 1]);
      });
    });
  }

  it('adds up calls that are made without waiting', async () => {
    const element = await loaded('steps-23.976.webm');
    const early = [element.step(), element.step(5), element.step(-2)];
    await next(element, 'seeking');
    expect(await Promise.all([...early, element.step(3), element.step()])).to.eql(count(5, () => true));
    expect(frameOnScreen(element)).to.equal(8);
  });

  it('pauses playback', async () => {
    const element = await loaded('clip.mp4');
    await element.play();
    const log = record(element);
    const stepping = element.step();
    expect([log, await stepping, element.state]).to.eql([['statechanged:paused', 'pause'], true, 'paused']);
  });

  it('leaves a position at which seek(tell()) shows the same frame', async () => {
    for (const clip of ['steps-29.97-b-frames.mp4', 'steps-variable.gif']) {
      const element = await loaded(clip);
      await element.step(37);
      const position = element.tell();
      await seekTo(element, 0);
      await seekTo(element, position);
      expect(frameOnScreen(element)).to.equal(37);
    }
  });

  it('gives way to a seek or a load that follows', async () => {
    const element = await loaded('clip.mp4');
    const beforeSeek = element.step(5);
    element.seek(1000);
    expect([await beforeSeek, element.tell()]).to.eql([false, 1000]);
    const beforeLoad = element.step(5);
    await element.load();
    expect([await beforeLoad, element.tell()]).to.eql([false, 0]);
  });

  it('is undone by a stop() that overtakes it', async () => {
    const element = await loaded('clip.mp4');
    element.step(10);
    await once(element.shadowRoot.querySelector('video'), 'seeking');
    element.stop();
    await settled(element);
    expect([element.tell(), frameOnScreen(element)]).to.eql([0, 0]);
  });

  it('is exact when the server ignores Range', async () => {
    const element = await loaded(media('steps-23.976.webm', { norange: '' }));
    expect(await walk(element, [50, 1, -2])).to.eql([50, 51, 49]);
  });

  it('reads the container only from the first step on', async () => {
    const tag = newTag();
    const element = await loaded(media('clip.mp4', { tag }));
    const reads = async () => (await requestsFor(tag)).filter(({ mode }) => mode === 'empty').length;
    await playPast(element, 100);
    expect(await reads()).to.equal(0);
    await walk(element, [1, 1, 1, -1]);
    expect(await reads()).to.equal(1);
  });

  it('still steps, and warns once, where another origin keeps the bytes to itself', async () => {
    const element = await loaded(onOtherOrigin(media('steps-23.976.webm')));
    const log = record(element);
    const reference = await loaded('steps-23.976.webm');
    const shown = [];
    for (const frames of [1, 1, 1, 10, -1, -1]) {
      expect(await element.step(frames)).to.equal(true);
      // These pixels may not be read, so a readable copy shows what is at that time.
      reference.currentTime = element.currentTime;
      await next(reference, 'seeked');
      shown.push(frameOnScreen(reference));
    }
    expect([shown, log]).to.eql([[1, 2, 3, 13, 12, 11], ['warning:not-readable']]);
  });
});

/** Firefox may go on to show a frame that it had queued before the pause. */
async function restingFrame(element) {
  const seen = [];
  await until(() => seen.push(frameOnScreen(element)) > 8 && new Set(seen.slice(-8)).size === 1);
  return seen.at(-1);
}
