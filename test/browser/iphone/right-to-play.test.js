import { expect } from '@open-wc/testing';
import { describeOnPhone, phone, tap } from '../../support/phone.js';
import { useFfmpeg } from '../../support/ffmpeg.js';
import { loaded, media, next, part, playPast, player, record } from '../../support/harness.js';
import { click } from '../../support/input.js';
import { SUBJECTS } from '../../support/subjects.js';

describeOnPhone('the right to play on a simulated iPhone', () => {
  useFfmpeg();

  it('is refused without a gesture', async () => {
    const element = await loaded('clip.mp4', 'playsinline');
    const log = record(element);
    expect([await element.play(), log]).to.eql([false, ['warning:not-allowed']]);
  });

  for (const [backend, file] of Object.entries(SUBJECTS)) {
    it(`comes from a tap during a load on ${backend}`, async () => {
      const element = await player(`controls playsinline preload="none" src="${media(file, { late: 'i' })}"`);
      const log = record(element);
      await click(part(element, 'play-button'));
      phone.forgetGesture();
      await next(element, 'media-play');
      expect([element.activeBackend, log]).to.eql([backend, ['loaded', 'statechanged:playing', 'play']]);
    });
  }

  it('comes from a load() within a tap', async () => {
    const element = await player('playsinline');
    const { result } = await tap(() => element.load(media('clip.m3u8')));
    await result;
    expect(await element.play()).to.equal(true);
  });

  const { native, dash, hls, remux, sound, image } = SUBJECTS;
  for (const playlist of [
    [native, dash, dash, hls, remux, sound, native],
    [sound, 'tone-adpcm.wav', dash],
    [image, sound, hls],
  ]) {
    it(`lasts through ${playlist.join(', ')}`, async () => {
      const element = await loaded(playlist[0], 'playsinline');
      const { result } = await tap(() => element.play());
      expect(await result).to.equal(true);
      for (const file of playlist.slice(1)) {
        expect([file, await element.load(media(file)), await element.play()]).to.eql([file, true, true]);
        await playPast(element, 50);
      }
    });
  }
});
