import { expect } from '@open-wc/testing';
import { useFfmpeg } from '../../support/ffmpeg.js';
import {
  frameOnScreen,
  loaded,
  next,
  playPast,
  registerBackend,
  seekTo,
  settled,
  until,
} from '../../support/harness.js';
import { timePasses } from '../../support/live.js';
import { watchWorkers } from '../../support/workers.js';

describe('one seek at a time', () => {
  useFfmpeg();

  it('gives a backend only the newest target that has waited, and tells it when it is overtaken', async () => {
    const seeks = [];
    const playback = { duration: 90, currentTime: 0, play() {}, pause() {} };
    playback.seek = (time, overtaken) =>
      new Promise((resolve) => seeks.push({ time, overtaken, land: () => resolve((playback.currentTime = time)) }));
    const undo = registerBackend({ name: 'slow', canPlay: () => '', open: async () => playback });
    const element = await loaded('slow:', 'backend="slow"').finally(undo);
    for (const ms of [10_000, 20_000, 30_000]) element.seek(ms);
    expect([element.tell(), seeks.length, seeks[0].overtaken.aborted]).to.eql([30_000, 1, true]);
    seeks[0].land();
    while (seeks.length < 2) await timePasses(0);
    seeks[1].land();
    await next(element, 'seeked');
    expect(seeks.map(({ time, overtaken }) => [time, overtaken.aborted])).to.eql([
      [10, true],
      [30, false],
    ]);
  });

  it('plays on native after seeks there and back', async () => {
    const element = await loaded('long.mp4');
    for (let gap = 2; gap <= 20; gap += 2) {
      for (const ms of [10_000, 20_000, 10_000]) {
        element.seek(ms);
        await timePasses(gap);
      }
      await playPast(element, 10_020);
      expect(element.tell()).to.be.below(15_000);
      element.pause();
      await seekTo(element, 0);
    }
  });

  it('decodes on ffmpeg for few of 40 quick seeks', async () => {
    const watch = watchWorkers();
    const element = await loaded('sync.avi');
    const before = watch.jobs.length;
    for (let count = 1; count <= 40; count++) element.seek(count * 1500);
    await settled(element);
    expect([element.tell(), watch.jobs.length - before < 10]).to.eql([60_000, true]);
  });
});

describe('a drag past the end on remux', () => {
  it('shows the last frame, also if an earlier one comes on screen as the seek begins', async () => {
    const element = await loaded('ac3.mkv');
    await seekTo(element, 5000);
    const last = frameOnScreen(element);
    await seekTo(element, 500);
    // The frame of a seek that was overtaken, or of playback, is told a moment late now and then. Here it always is.
    const video = element.mediaElement;
    video.requestVideoFrameCallback = (callback) => {
      delete video.requestVideoFrameCallback;
      callback(performance.now(), { mediaTime: 0.48 });
    };
    await seekTo(element, 5000);
    await until(() => frameOnScreen(element) === last);
    expect([element.activeBackend, last]).to.eql(['remux', 49]);
  });
});

describe('a seek into a gap on remux stays there, on the frame before the gap', () => {
  for (const name of ['gap-vp8.mkv', 'gap-b-frames.mkv']) {
    it(name, async () => {
      const element = await loaded(name);
      await seekTo(element, 2500);
      await until(() => element.buffered.length && element.buffered.end(element.buffered.length - 1) > 3.5);
      expect([element.activeBackend, element.buffered.length]).to.eql(['remux', 1]);
      expect([element.tell(), frameOnScreen(element)]).to.eql([2500, 49]);
    });
  }
});

describe('a time means the same frame as in the MP4 with B-frames', () => {
  useFfmpeg();
  const FILES = ['reordered.mp4', 'reordered-ts.m3u8', 'reordered-mp4.m3u8', 'reordered-0.ts'];
  for (const [name, attributes = ''] of [...FILES.map((name) => [name]), ['reordered-0.ts', 'backend="ffmpeg"']]) {
    it(`${name} ${attributes}`, async () => {
      const element = await loaded(name, attributes);
      const last = name.endsWith('.ts') ? 24 : 49;
      const shown = [[element.tell(), frameOnScreen(element)]];
      for (const ms of [5000, 40, 839]) {
        await seekTo(element, ms);
        shown.push([(await element.getFrame()).time, frameOnScreen(element)]);
      }
      expect(shown.map(([time, frame]) => [Math.round(time), frame])).to.eql([0, last, 1, 20].map((n) => [n * 40, n]));
    });
  }
});
