import { expect } from '@open-wc/testing';
import { openPage } from '../../support/frame-page.js';
import { media, record } from '../../support/harness.js';

describe('a chunk that fails to load', () => {
  for (const [chunk, file] of [
    ['image', 'clip.gif'],
    ['sound', 'tone.aiff'],
    ['dash', 'clip.mpd'],
    ['remux', 'ac3.mkv'],
    ['mediabunny-ac3', 'ac3.mkv'],
    ['ffmpeg', 'clip.avi'],
  ]) {
    it(`is named in the error, and the next load tries again: ${chunk}`, async () => {
      const page = await openPage();
      await page.run(chunk === 'ffmpeg' ? 'with-ffmpeg' : 'media-ctrl');
      await page.fail(`^${chunk}-.{7}.js`);
      const element = page.add('media-ctrl');
      const log = record(element);
      await element.load(media(file));
      expect([log, element.error.message]).to.satisfy(
        () => element.error.message.includes(`/${chunk}-`),
        element.error.message,
      );
      await page.fail('');
      await element.load();
      expect(log).to.eql(['error:network', 'loaded']);
    });
  }
});
