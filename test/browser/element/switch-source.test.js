import { expect } from '@open-wc/testing';
import { captionsIn } from '../../support/controls.js';
import {
  frameOnScreen,
  loaded,
  media,
  newTag,
  next,
  nextFrame,
  once,
  part,
  player,
  playPast,
} from '../../support/harness.js';
import { record, recordTypes, seekTo, setFaults, settled, until } from '../../support/harness.js';

describe('switchSource()', () => {
  for (const [file, backend] of Object.entries({ 'clip.webm': 'native', 'clip.m3u8': 'hls', 'ac3.mkv': 'remux' })) {
    it(`keeps the frame on screen, the position, the state and the tracks on the way to ${backend}`, async () => {
      const element = await loaded('clip.mp4', 'locked-from="played"', captionsIn('en', 'default'));
      await playPast(element, 500);
      element.pause();
      await seekTo(element, 420);
      element.playbackRate = 0.5;
      const facts = () => [
        element.tell(),
        element.state,
        element.playbackRate,
        element.played.end(0),
        element.seekable.end(0),
      ];
      const [before, log, loads] = [facts(), record(element), recordTypes(element, 'emptied loadstart')];
      const frames = new Set();
      let hasSwitched;
      void element.switchSource(media(file)).then((result) => (hasSwitched = result));
      while (hasSwitched === undefined) await nextFrame(frames.add(frameOnScreen(element)));
      expect([hasSwitched, element.activeBackend, element.currentSrc.endsWith(file)]).to.eql([true, backend, true]);
      expect([facts(), [...frames], frameOnScreen(element), log, loads]).to.eql([before, [10], 10, [], []]);
      expect(part(element, 'cue').textContent).to.equal('Said in en');
    });
  }

  it('plays on, and of two switches the newer wins', async () => {
    const element = await loaded('long.mp4');
    await playPast(element, 300);
    const log = record(element);
    await until(() => element.getVideoPlaybackQuality().totalVideoFrames);
    const { totalVideoFrames } = element.getVideoPlaybackQuality();
    const switches = ['a', 'b'].map((name) => element.switchSource(media('long.mp4', { name })));
    expect(element.getVideoPlaybackQuality().totalVideoFrames).to.be.at.least(totalVideoFrames);
    expect([await Promise.all(switches), element.currentSrc.at(-1), element.tell() >= 300]).to.eql([
      [false, true],
      'b',
      true,
    ]);
    await playPast(element, element.tell() + 100);
    expect(log).to.eql([]);
  });

  it('makes a step that is asked for meanwhile', async () => {
    const element = await loaded('clip.mp4');
    await seekTo(element, 420);
    expect(await Promise.all([element.switchSource(media('clip.webm')), element.step()])).to.eql([true, true]);
    expect(frameOnScreen(element)).to.equal(11);
  });

  it('goes back with a warning where the other URL fails', async () => {
    const element = await loaded('clip.mp4');
    await seekTo(element, 420);
    const log = record(element);
    expect(await element.switchSource(media('missing.mp4'))).to.equal(false);
    expect([log, element.currentSrc.endsWith('clip.mp4'), element.tell(), frameOnScreen(element)]).to.eql([
      ['warning:not-readable'],
      true,
      420,
      10,
    ]);
  });

  it('does nothing with no source', async () => {
    expect(await (await player()).switchSource(media('clip.mp4'))).to.equal(false);
  });

  it('mends an expired URL under the lock, by the recipe of docs/api.md', async () => {
    const tag = newTag();
    const element = await player('locked-from="played" backend="remux" start-position="1000"');
    await element.load(media('long.mp4', { tag, hold: 0.3 }));
    const [, code] = /```js\n([^`]*switchSource.*?)```/s.exec(await (await fetch('/docs/api.md')).text());
    new Function('player', 'renewUrl', code)(element, async () => media('long.mp4', { renewed: '' }));
    await playPast(element, 1300);
    const log = record(element);
    element.playbackRate = 4;
    await Promise.all([once(element, 'media-error'), setFaults(tag, { status: 403 })]);
    element.playbackRate = 1;
    // A browser keeps its position in whole microseconds.
    const currentTime = element.currentTime - 1e-6;
    await next(element, 'media-play');
    await settled(element);
    expect(element.currentTime).to.be.within(currentTime, currentTime + 0.2);
    expect([currentTime > 1.3, element.played.start(0), log.includes('loaded')]).to.eql([true, 1, false]);
    await until(() => element.currentTime > currentTime + 0.3);
  });
});
