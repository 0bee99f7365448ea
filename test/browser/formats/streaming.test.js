import { expect } from '@open-wc/testing';
import { urlOf } from '../../support/captions.js';
import {
  engine,
  frameOnScreen,
  loaded,
  media,
  newTag,
  next,
  once,
  part,
  playPast,
  player,
  recordTypes,
  requestsFor,
  seekTo,
  settled,
  until,
  videoOf,
} from '../../support/harness.js';

/** The address of a stream whose German sound is cut off until its tag is mended. */
const withGermanCutOff = {
  hls: (tag) => media(`~cut=0.5&only=hls-de-0&tag=${tag}/choices.m3u8`),
  async dash(tag) {
    const base = (faults = '') => `<BaseURL>${new URL(media(faults), location.href)}</BaseURL>`;
    const manifest = (await (await fetch(media('choices.mpd'))).text()).replace('<Period', `${base()}$&`);
    return urlOf(manifest.replace('lang="de">', `$&${base(`~cut=0.5&amp;tag=${tag}/`)}`));
  },
};

for (const [backend, extension] of [
  ['hls', 'm3u8'],
  ['dash', 'mpd'],
]) {
  describe(`the ${backend} backend`, () => {
    it('offers qualities and audio tracks, and keeps the rate over a change', async () => {
      const element = await loaded(`choices.${extension}`, 'loop');
      const [quality, audio] = [element.getChoices('quality'), element.getChoices('audio')];
      expect([quality, audio].map(({ options }) => options.map(({ label }) => label))).to.eql([
        ['Auto', '180p', '90p'],
        backend === 'dash' ? ['English', 'German'] : ['en', 'de'],
      ]);
      element.playbackRate = 1.5;
      await element.play();
      audio.select('1');
      for (const [index, height] of [
        [2, 90],
        [1, 180],
      ]) {
        quality.select(quality.options[index].id);
        await until(() => element.videoHeight === height);
      }
      await until(() => videoOf(element).playbackRate === 1.5);
      expect([element.getChoices('audio').selected, element.state]).to.eql(['1', 'playing']);
    });

    it('keeps the audio track through a broken connection', async () => {
      const tag = newTag();
      const element = await loaded(await withGermanCutOff[backend](tag), `backend="${backend}"`);
      const before = (await requestsFor(tag)).length;
      element.getChoices('audio').select('1');
      const finished = next(element, 'media-finished');
      await element.play();
      await until(async () => (await requestsFor(tag)).length > before + 4);
      await fetch(`/media-mend/${tag}`);
      await finished;
      expect([element.activeBackend, element.getChoices('audio').selected]).to.eql([backend, '1']);
    });

    it('shows the subtitles that are in the stream', async () => {
      const element = await loaded(`choices.${extension}`, 'loop start-position="1500"');
      await until(() => element.can('captions'));
      element.toggleCaptions();
      await element.play();
      await until(() => part(element, 'cue'));
      expect(part(element, 'cue').textContent).to.equal('From the stream');
      await element.load(media('clip.mp4'));
      expect(element.textTracks).to.have.length(0);
    });

    it('plays live near the edge, and seeks in the window', async () => {
      const element = await loaded(`live.${extension}`);
      const { seekable } = element;
      expect([element.length(), seekable.end(0) - element.currentTime < 3]).to.eql([Infinity, true]);
      const target = element.seek(-3000, 'current');
      await playPast(element, target + 100);
      expect(element.seek(0, 'end')).to.be.above(target + 2000);
    });

    it('steps although the header arrives after the first segment', async () => {
      const element = await loaded(`/media/~late=init/clip.${extension}`);
      expect([await element.step(2), frameOnScreen(element)]).to.eql([true, 2]);
    });

    it('recovers from a segment that fails once', async () => {
      const element = await loaded(`/media/flaky-${newTag()}/clip.${extension}`, 'start-position="800"');
      await element.play();
      await next(element, 'media-finished');
      expect(element.error).to.equal(null);
    });

    it('gives one error for a segment that is missing', async () => {
      const element = await player(`autoplay backend="${backend}"`);
      element.src = `/media/lost-${newTag()}/clip.${extension}`;
      const { error } = await once(element, 'media-error');
      expect([error.kind, error.attempts.length]).to.eql(['network', 1]);
      expect(error.message).to.match(/\.m4s.*HTTP 404/);
    });

    it('passes the page’s configuration to the engine', async () => {
      const element = await player();
      // On a key frame: Shaka drops what is before its range, and then may or may not jump to the next one.
      element.backendConfig = { hls: { startPosition: 1.28 }, dash: { playRangeStart: 1.28 } };
      await element.load(media(`clip.${extension}`));
      expect(element.tell()).to.be.closeTo(1280, 50);
    });
  });
}

describe('an HLS stream with sound of its own', () => {
  it('gives each segment of that its own tries, also while no picture is being fetched', async () => {
    const tag = newTag();
    const element = await loaded(media(`~cut=0.5&times=2&only=hls-de-&tag=${tag}/choices.m3u8`));
    const restarts = recordTypes(videoOf(element), 'emptied');
    await until(() => element.buffered.end(0) > 1.9);
    element.getChoices('audio').select('1');
    const triesOf = async (name) => (await requestsFor(tag)).filter(({ url }) => url.endsWith(name)).length;
    await until(async () => (await triesOf('hls-de-1.ts')) > 2);
    await playPast(element, 1500);
    expect([restarts, await triesOf('hls-de-0.ts')]).to.eql([[], 3]);
  });
});

describe('a DASH seek that brings no frame', () => {
  it('is made again if its target had yet to be buffered, and not otherwise', async function () {
    // Only Chromium has the race, and tells the time of a sought frame.
    if (engine !== 'chromium') this.skip();
    const element = await loaded('halving.mpd');
    const video = videoOf(element);
    await until(() => video.buffered.end(0) > 1.5);
    const seeks = recordTypes(video, 'seeking');
    // The race is rare, so this withholds every frame callback, and hides the buffer as the second seek begins.
    video.requestVideoFrameCallback = () => 0;
    await seekTo(element, 400);
    expect(seeks.splice(0)).to.have.length(1);
    Object.defineProperty(video, 'buffered', { configurable: true, value: { length: 0 } });
    element.seek(1330);
    delete video.buffered;
    await settled(element);
    expect(seeks).to.have.length(2);
  });
});
