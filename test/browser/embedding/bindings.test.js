import { expect, fixture } from '@open-wc/testing';
import { openPage } from '../../support/frame-page.js';
import { media, next, part } from '../../support/harness.js';

describe('bindings', () => {
  it('honours properties that were set before the elements were defined', async () => {
    const page = await openPage();
    const wanted = {
      currentTime: 1,
      volume: 0.5,
      muted: true,
      playbackRate: 2,
      controls: 'volume',
      stopPosition: 1500,
    };
    const element = page.add('media-ctrl', { ...wanted, src: media('clip.mp4'), noAutoresize: true });
    const bar = page.add('media-player-controls', { media: element, labels: { play: 'Go' } });
    const recorder = page.add('media-ctrl-recorder', { name: 'memo', required: true });
    await Promise.all([next(element, 'media-loaded'), page.run('recorder')]);
    expect(element).to.include(wanted);
    expect([element.offsetWidth, part(bar, 'play-button').title]).to.eql([300, 'Go']);
    expect([recorder.getAttribute('name'), recorder.validity.valueMissing]).to.eql(['memo', true]);
  });

  for (const unset of [null, undefined, false]) {
    it(`takes ${unset} for "unset"`, async () => {
      const page = await openPage();
      await page.run('recorder');
      const text = { type: 'a', backend: 'a', proxy: 'a', poster: 'a', preload: 'none', crossOrigin: 'a', src: 'a' };
      const flags = { autoplay: true, loop: true, muted: true, playsInline: true, controls: true, noAutoresize: true };
      const amounts = { width: 9, height: 9, startPosition: 9, stopPosition: 9, volume: 0.5, playbackRate: 2 };
      for (const [tag, values] of Object.entries({
        'media-ctrl': { ...text, ...flags, ...amounts },
        'media-player-controls': { for: 'a', controls: 'volume' },
        'media-ctrl-recorder': { name: 'a', required: true, disabled: true },
      })) {
        const element = page.add(tag, values);
        for (const name of Object.keys(values)) element[name] = unset;
        await element.updateComplete;
        expect(element.getAttributeNames()).to.eql([]);
        if (tag === 'media-ctrl') expect(element).to.include({ volume: 1, playbackRate: 1, muted: false, error: null });
      }
    });
  }

  it('takes the text that Vue writes for false', async () => {
    expect((await fixture('<media-ctrl no-autoresize="false"></media-ctrl>')).noAutoresize).to.equal(false);
  });
});
