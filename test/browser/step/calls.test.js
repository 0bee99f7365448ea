import { expect } from '@open-wc/testing';
import {
  engine,
  frameOnScreen,
  loaded,
  media,
  newTag,
  next,
  onOtherOrigin,
  numberOn,
  once,
  playPast,
  record,
  requestsFor,
  seekTo,
  settled,
} from '../../support/harness.js';
import { screenOf } from '../../support/screen.js';
import { count, walk } from '../../support/steps.js';

describe('step()', function () {
  this.timeout(60_000);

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
    await element.step(10);
    element.step(10);
    await once(element, 'seeking');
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
    // In Firefox and WebKitGTK the header is read for its edit list, and the steps share that.
    expect(await reads()).to.equal(engine === 'chromium' ? 0 : 1);
    await walk(element, [1, 1, 1, -1]);
    expect(await reads()).to.equal(1);
  });

  it('warns once of the frame of another origin after playback, and in Chromium knows it from then on', async () => {
    const element = await loaded(onOtherOrigin(media('steps-23.976.webm', { cors: '' })));
    const log = record(element);
    const moves = [];
    for (let round = 0; round < 4; round++) {
      await playPast(element, element.tell() + 100);
      element.pause();
      await screenOf(element);
      const before = numberOn(await screenOf(element));
      await element.step();
      moves.push(numberOn(await screenOf(element)) - before);
    }
    expect(log.filter((entry) => entry.startsWith('warning'))).to.eql(['warning:not-readable']);
    // Firefox and WebKitGTK do not report the frame that they rest on.
    if (engine === 'chromium') expect(moves.slice(1)).to.eql([1, 1, 1]);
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
