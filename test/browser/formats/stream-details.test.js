import { expect } from '@open-wc/testing';
import { media, next, player, seekTo, until } from '../../support/harness.js';

describe('a stream that loads in a hidden tab', () => {
  afterEach(() => delete document.hidden);

  for (const file of ['long.m3u8', 'long.mpd']) {
    it(`numbers its frames as in one that shows: ${file}`, async () => {
      const numbers = [];
      for (const value of [false, true]) {
        Object.defineProperty(document, 'hidden', { value, configurable: true });
        const element = await player();
        // This tab does show the first frame, which must not be taken for that of the seek.
        const shown = new Promise((resolve) =>
          element.shadowRoot.addEventListener('loadstart', (e) => e.target.requestVideoFrameCallback(resolve), true),
        );
        await Promise.all([element.load(media(file)), shown]);
        delete document.hidden;
        await seekTo(element, 50_510);
        // As the browser does when it is short of memory.
        Object.defineProperty(element.mediaElement, 'buffered', {
          value: { length: 1, start: () => 50, end: () => 52 },
        });
        numbers.push((await element.getFrame()).number);
        element.src = '';
      }
      expect([numbers[0] > 1200, numbers[1]]).to.eql([true, numbers[0]]);
    });
  }
});

it('an HLS subtitle segment that cannot be parsed is warned of', async () => {
  const element = await player();
  const warned = next(element, 'media-warning');
  await element.load(media('~file=noise&only=text-de.vtt/text.m3u8'));
  expect((await warned).message).to.match(/"Deutsch".*text-de.vtt is broken/);
});

it('hls.js is told the Age of a live playlist, also with headers', async () => {
  const ages = [];
  const { default: Hls } = await import('hls.js');
  class Watcher extends Hls.DefaultConfig.capLevelController {
    constructor(hls) {
      super(hls);
      hls.on(Hls.Events.LEVEL_LOADED, (_, { details }) => ages.push(details.ageHeader));
    }
  }
  const element = Object.assign(await player(), { backendConfig: { hls: { capLevelController: Watcher } } });
  void element.load(media('live.m3u8', { age: 2 }), { headers: { Authorization: 'Bearer open-sesame' } });
  await until(() => ages.length);
  expect(ages[0]).to.equal(2);
});
