import { expect } from '@open-wc/testing';
import { useFfmpeg } from '../../support/ffmpeg.js';
import {
  frameOnScreen,
  keepBusy,
  loaded,
  next,
  numberOn,
  once,
  part,
  playPast,
  record,
  seekTo,
  troubleIn,
  until,
  videoOf,
} from '../../support/harness.js';
import { click } from '../../support/input.js';
import { count, walk } from '../../support/steps.js';
import { beforeEachFrame, watchWorkers } from '../../support/workers.js';

const FRAME_MS = 40;
const frameAtPosition = (element) => Math.floor(element.tell() / FRAME_MS);

/** Notes each frame that is painted while the player plays, and how many frames it is behind the clock. */
function watchPainting(element) {
  const context = part(element, 'media').querySelector('canvas').getContext('2d');
  const paintings = [];
  for (const name of ['drawImage', 'putImageData']) {
    context[name] = function (...values) {
      const { currentTime, paused } = videoOf(element);
      CanvasRenderingContext2D.prototype[name].apply(this, values);
      const frame = frameOnScreen(element);
      if (!paused) paintings.push({ frame, behind: (currentTime * 1000) / FRAME_MS - frame });
    };
  }
  return paintings;
}

function setHidden(isHidden) {
  if (isHidden) Object.defineProperty(document, 'hidden', { value: true, configurable: true });
  else delete document.hidden;
  document.dispatchEvent(new Event('visibilitychange'));
}

describe('a painted picture', function () {
  this.timeout(40_000);
  useFfmpeg();
  afterEach(() => setHidden(false));

  it('follows the clock at another rate, and rests on the frame of the position', async () => {
    const element = await loaded('film-xvid.avi');
    const paintings = watchPainting(element);
    element.playbackRate = 2;
    await playPast(element, 2000);
    element.pause();
    const { number } = await element.getFrame();
    expect([frameOnScreen(element), number]).to.satisfy(
      ([shown]) => shown === number && Math.abs(shown - frameAtPosition(element)) <= 1,
    );
    const frames = paintings.map(({ frame }) => frame);
    expect([frames.length > 5, frames]).to.eql([true, [...new Set(frames)].sort((a, b) => a - b)]);
    // Early is a fault, and late may be a busy machine.
    expect(Math.min(...paintings.map(({ behind }) => behind))).to.be.within(-4.5, 1);
  });

  it('counts the frames that it shows and those that it drops, but not those that a seek passes', async () => {
    const element = await loaded('film-xvid.avi');
    await seekTo(element, 4010);
    expect(element.getVideoPlaybackQuality()).to.include({ totalVideoFrames: 2, droppedVideoFrames: 0 });
    const paintings = watchPainting(element);
    await playPast(element, 4050);
    while (!element.getVideoPlaybackQuality().droppedVideoFrames) {
      keepBusy(200);
      await next(element, 'timeupdate');
    }
    const { totalVideoFrames, droppedVideoFrames } = element.getVideoPlaybackQuality();
    // One frame may be on its way to the canvas.
    expect(totalVideoFrames - droppedVideoFrames - 2 - paintings.length).to.be.within(0, 1);
    // The smoothed clock may run a few frames ahead of the position.
    expect(totalVideoFrames - 2).to.be.at.most(frameAtPosition(element) - 100 + 5);
  });

  it('holds the sound during a seek, and the page sees no pause', async () => {
    watchWorkers(() =>
      beforeEachFrame('if (timestamp > 11 && timestamp < 11.1) for (const end = Date.now() + 300; Date.now() < end;);'),
    );
    const element = await loaded('film-xvid.avi');
    await playPast(element, 100);
    const log = record(element);
    element.seek(11_010);
    await next(element, 'seeked');
    expect([frameOnScreen(element), element.tell() < 11_200]).to.satisfy(([frame, isNear]) => frame >= 275 && isNear);
    await until(() => frameOnScreen(element) > 280);
    expect(log).to.eql([]);
  });

  it('is decoded only a little ahead, and steps both ways in one run of the decoder', async () => {
    const watch = watchWorkers();
    const element = await loaded('film-xvid.avi');
    expect(await walk(element, [...count(10, () => 1), ...count(10, () => -1)])).to.eql([
      ...count(10, (index) => index + 1),
      ...count(10, (index) => 9 - index),
    ]);
    expect([watch.jobs.filter(({ words }) => words.includes('rawvideo')).length, watch.frames < 70]).to.eql([1, true]);
    element.src = '';
    await until(() => !watch.living.size);
  });

  it('drops frames on a slow machine, keeps sound and sync, and warns once', async () => {
    watchWorkers(() => beforeEachFrame('if (timestamp > 1) for (const end = Date.now() + 150; Date.now() < end;);'));
    const element = await loaded('film-mpeg2.ts');
    const log = record(element);
    const paintings = watchPainting(element);
    const warned = once(element, 'media-warning');
    await element.play();
    expect((await warned).message).to.match(/too slowly.*dropped/);
    const from = frameAtPosition(element);
    await until(() => paintings.filter(({ frame }) => frame > from).length > 2);
    expect([troubleIn(log), element.state]).to.eql([['warning:dropped-frames'], 'playing']);
    expect(Math.max(...paintings.map(({ behind }) => behind)) * FRAME_MS).to.be.below(400);
    element.pause();
    // This file's first frame comes 50 ms after its sound, so the frame goes by its time.
    await until(async () => {
      const { time, number } = await element.getFrame();
      return number === frameOnScreen(element) && element.tell() >= time - 1 && element.tell() <= time + FRAME_MS;
    });
  });

  it('is not decoded in a hidden tab, and is right for a snapshot and on return', async () => {
    const watch = watchWorkers();
    const element = await loaded('film-xvid.avi');
    const log = record(element);
    setHidden(true);
    element.playbackRate = 4;
    await playPast(element, 4000);
    expect([frameOnScreen(element), watch.frames < 60]).to.eql([0, true]);
    element.playbackRate = 1;
    await element.snapshot();
    expect(frameOnScreen(element)).to.be.at.least(100);
    await playPast(element, element.tell() + 300);
    const from = frameAtPosition(element);
    setHidden(false);
    await until(() => frameOnScreen(element) > from + 2);
    expect(troubleIn(log)).to.eql([]);
  });

  it('plays and steps where the browser cannot make the decoder wait', async () => {
    // Each frame counts as a large one, so that runs are cut short.
    const large = 'Object.defineProperty(ArrayBuffer.prototype, "byteLength", { get: () => 2 ** 23 })';
    const watch = watchWorkers(() => `delete WebAssembly.Suspending; ${beforeEachFrame(large)}`);
    const element = await loaded('film-xvid.avi');
    await seekTo(element, 5610);
    expect(
      await walk(
        element,
        count(20, () => 1),
      ),
    ).to.eql(count(20, (index) => 141 + index));
    await element.play();
    await until(() => frameOnScreen(element) > 165);
    expect(watch.jobs.filter(({ words }) => words.includes('rawvideo')).length).to.be.above(4);
  });

  it('gets a new decoder at the same position after a crash', async () => {
    const crash = beforeEachFrame('if (timestamp > 2.5) throw new WebAssembly.RuntimeError("unreachable")');
    const watch = watchWorkers((started) => (started === 1 ? crash : ''));
    const element = await loaded('film-xvid.avi');
    const log = record(element);
    await element.step(55);
    expect(
      await walk(
        element,
        count(10, () => 1),
      ),
    ).to.eql(count(10, (index) => 56 + index));
    expect([troubleIn(log), watch.started, watch.living.size]).to.eql([[], 3, 2]);
  });

  it('reports the second crash', async () => {
    const watch = watchWorkers(() =>
      beforeEachFrame('if (timestamp > 0.5) throw new WebAssembly.RuntimeError("unreachable")'),
    );
    const element = await loaded('film-xvid.avi');
    await element.play();
    const { error } = await once(element, 'media-error');
    expect([error.kind, watch.started, watch.living.size]).to.eql(['decode', 3, 0]);
    expect(error.message).to.match(/crashed twice.*unreachable/);
  });

  it('shows in the picture-in-picture window, with its steps', async function () {
    if (!document.pictureInPictureEnabled) this.skip();
    const element = await loaded('film-xvid.avi', 'controls width="700"');
    await click(part(element, 'pip-button'));
    await until(() => element.shadowRoot.pictureInPictureElement);
    const floating = element.shadowRoot.pictureInPictureElement;
    await element.step(7);
    await until(() => numberOn(floating) === 7);
    expect([document.pictureInPictureElement === element, element.mediaElement === floating]).to.eql([true, false]);
    element.src = '';
    await until(() => !document.pictureInPictureElement);
  });
});
