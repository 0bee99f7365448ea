import { expect } from '@open-wc/testing';
import { describeOnPhone, phone, tap } from '../../support/phone.js';
import { frameOnScreen, loaded, media, playPast, player, record, recordTypes } from '../../support/harness.js';

describeOnPhone('loading on a simulated iPhone', () => {
  for (const [file, faults] of [['clip.mp4'], ['clip.webm'], ['tone.mp3'], ['clip.mp4', { norange: 1 }]]) {
    it(`prepares ${file} ${faults ? 'without ranges ' : ''}at once, and keeps it on native`, async () => {
      const element = await player();
      const log = record(element);
      const events = [];
      element.shadowRoot.addEventListener('loadeddata', ({ isTrusted }) => events.push(isTrusted), true);
      await element.load(media(file, faults));
      expect([element.activeBackend, log, events]).to.eql(['native', ['loaded'], [true]]);
      expect(element.mediaElement.readyState).to.be.above(1);
      if (!element.videoWidth) return;
      expect(await element.step(3)).to.equal(true);
      expect(frameOnScreen(element)).to.equal(3);
    });
  }

  describe('where the browser cannot tell whether there is sound', () => {
    const audioTracks = Object.getOwnPropertyDescriptor(HTMLMediaElement.prototype, 'audioTracks');
    afterEach(() => Object.defineProperty(HTMLMediaElement.prototype, 'audioTracks', audioTracks));

    for (const list of [undefined, { length: 0 }]) {
      it(`goes by the codec, with ${list ? 'an empty' : 'no'} list of tracks`, async () => {
        Object.defineProperty(HTMLMediaElement.prototype, 'audioTracks', { get: () => list });
        expect((await loaded('clip.mp4')).activeBackend).to.equal('native');
        expect((await loaded('ac3.mkv')).activeBackend).to.equal('remux');
      });
    }
  });

  it('never opens the system’s player for sound', async () => {
    const element = await player();
    const { result } = await tap(() => (element.load(media('tone.mp3')), element.play()));
    expect(await result).to.equal(true);
    await playPast(element, 100);
    expect(phone.fullscreenVideo).to.equal(null);
  });

  it('opens it for a picture without playsinline, as a <video> does', async () => {
    const element = await loaded('clip.mp4');
    await tap(() => element.play());
    expect(phone.fullscreenVideo).to.equal(element.mediaElement);
  });

  for (const file of ['clip.m3u8', 'clip.mpd', 'ac3.mkv']) {
    it(`allows AirPlay again after ${file}`, async () => {
      const element = await loaded(file);
      const video = element.mediaElement;
      expect([video.disableRemotePlayback, phone.refusedSources]).to.eql([file !== 'clip.m3u8', 0]);
      const errors = recordTypes(element, 'error');
      await element.load(media('clip.mp4'));
      expect([element.mediaElement, video.disableRemotePlayback, video.children.length]).to.eql([video, false, 0]);
      expect([element.activeBackend, errors]).to.eql(['native', []]);
    });
  }
});
