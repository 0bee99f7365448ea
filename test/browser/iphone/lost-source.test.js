import { expect } from '@open-wc/testing';
import { describeOnPhone, phone } from '../../support/phone.js';
import { useFfmpeg } from '../../support/ffmpeg.js';
import { openPage } from '../../support/frame-page.js';
import { frameOnScreen, loaded, media, next, playPast, record, seekTo } from '../../support/harness.js';

const FILES = { 'clip.mp4': 'native', 'clip.m3u8': 'hls', 'clip.mpd': 'dash', 'aac.mkv': 'remux' };

describeOnPhone('Back on a simulated iPhone', () => {
  useFfmpeg();

  // The first of these two is copied, and the second is canvas-rendered.
  for (const [file, backend] of Object.entries({ ...FILES, 'clip.flv': 'ffmpeg', 'clip.avi': 'ffmpeg' })) {
    it(`finds ${file} at the same frame and in the same state`, async () => {
      const element = await loaded(file, `muted playsinline backend="${backend}"`);
      await seekTo(element, 420);
      const look = () => [
        element.activeBackend,
        element.tell(),
        element.mediaElement.videoWidth,
        frameOnScreen(element),
      ];
      const before = look();
      const log = record(element);
      phone.goAwayAndBack(element.mediaElement);
      await next(element, 'seeked');
      expect([before[0], look(), log]).to.eql([backend, before, []]);

      await element.play();
      log.length = 0;
      phone.goAwayAndBack(element.mediaElement);
      await next(element, 'seeked');
      expect(element.tell()).to.be.at.least(420);
      const time = element.tell();
      while (element.tell() <= time) await next(element, 'timeupdate');
      expect([element.state, log]).to.eql(['playing', []]);
    });
  }

  it('leaves a player alone that the cache has kept whole', async () => {
    const element = await loaded('clip.m3u8');
    const { currentSrc } = element.mediaElement;
    dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }));
    expect(element.mediaElement?.currentSrc).to.equal(currentSrc);
  });
});

describeOnPhone('a cold start of a simulated iPhone', () => {
  for (const [file, backend] of Object.entries(FILES).slice(1)) {
    it(`plays ${file} on ${backend}, although the first ManagedMediaSource fails`, async () => {
      const page = await openPage();
      const { phone: cold } = await page.window.eval('import("/test/support/safari-rules.js")');
      await page.run('media-ctrl');
      cold.failsNextSource = true;
      const element = page.add('media-ctrl', { muted: true, playsInline: true, backend });
      const log = record(element);
      await element.load(media(file));
      expect([cold.failsNextSource, element.activeBackend, log]).to.eql([false, backend, ['loaded']]);
      await playPast(element, 50);
    });
  }
});
