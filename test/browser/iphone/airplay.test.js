import { expect } from '@open-wc/testing';
import { describeOnPhone, phone } from '../../support/phone.js';
import { frameOnScreen, loaded, media, next, once, player, playPast, record } from '../../support/harness.js';
import { recordTypes, seekTo, until } from '../../support/harness.js';
import { station, tunedTo } from '../../support/live.js';

const sourcesOf = ({ mediaElement }) => [...mediaElement.querySelectorAll('source')].map(({ src }) => src);
const isLocal = ({ mediaElement }) => mediaElement?.currentSrc.startsWith('blob:') && mediaElement.readyState > 1;

describeOnPhone('AirPlay of HLS on a simulated iPhone', () => {
  before(function () {
    // The browser's own HLS stands in for the receiver.
    if (!document.createElement('video').canPlayType('application/vnd.apple.mpegurl')) this.skip();
  });
  afterEach(() => delete globalThis.MediaSource);

  for (const kind of ['ManagedMediaSource', 'MediaSource']) {
    it(`goes to the receiver and comes back where playback stands, from a ${kind}`, async () => {
      if (kind === 'MediaSource') globalThis.MediaSource = Object.getPrototypeOf(globalThis.ManagedMediaSource);
      const element = await loaded('choices.m3u8', 'muted playsinline loop');
      const video = element.mediaElement;
      expect(sourcesOf(element).map((url) => url.replace(/^blob:.*/, 'blob'))).to.eql(['blob', element.currentSrc]);
      await seekTo(element, 1000);
      await element.play();
      const log = record(element);
      const moves = recordTypes(element, 'media-seek emptied');
      const times = [];
      element.addEventListener('timeupdate', () => times.push(element.tell()));

      expect(phone.startAirPlay(video)).to.equal(true);
      expect(element.tell()).to.be.at.least(1000);
      await once(video, 'playing');
      await next(element, 'timeupdate');
      expect([element.state, element.getChoices('quality'), log, moves]).to.eql(['playing', null, [], []]);
      expect(Math.min(...times)).to.be.at.least(1000);

      element.pause();
      await seekTo(element, 420);
      expect(video.currentSrc).to.equal(element.currentSrc);
      phone.stopAirPlay(video);
      await next(element, 'seeked');
      expect([isLocal(element), element.state, element.tell(), frameOnScreen(element)]).to.eql([
        true,
        'paused',
        420,
        10,
      ]);
      expect([element.activeBackend, sourcesOf(element).length, element.mediaElement]).to.eql(['hls', 2, video]);
      expect(element.getChoices('quality').options).to.have.length(3);
    });
  }

  it('takes a seek while the sources change, and stays paused', async () => {
    const element = await loaded('clip.m3u8', 'muted playsinline');
    const video = element.mediaElement;
    await seekTo(element, 500);
    phone.startAirPlay(video);
    await seekTo(element, 1500);
    await until(() => !video.seeking && video.currentTime > 1);
    expect([Math.round(element.tell()), video.paused]).to.eql([1500, true]);
  });

  it('stops the engine’s requests for a live stream', async () => {
    const live = station('index.m3u8');
    const element = await tunedTo(live, 'muted playsinline');
    phone.startAirPlay(element.mediaElement);
    await once(element.mediaElement, 'playing');
    const { open } = XMLHttpRequest.prototype;
    const requests = [];
    XMLHttpRequest.prototype.open = function (...details) {
      requests.push(details[1]);
      open.apply(this, details);
    };
    await playPast(element, element.tell() + 1500).finally(() => (XMLHttpRequest.prototype.open = open));
    expect([requests, element.duration, isLocal(element)]).to.eql([[], Infinity, false]);
  });

  it('warns and plays on in the page if the receiver cannot open the stream', async () => {
    const element = await loaded('clip.m3u8', 'muted playsinline');
    await seekTo(element, 1000);
    const log = record(element);
    phone.startAirPlay(element.mediaElement, { isReachable: false });
    await next(element, 'seeked');
    expect([isLocal(element), element.tell(), log]).to.eql([true, 1000, ['warning:not-readable']]);
    expect(phone.startAirPlay(element.mediaElement)).to.equal(false);
  });

  const outOfReach = {
    headers: { headers: { Authorization: 'Bearer 1' } },
    DRM: { backendConfig: { hls: { emeEnabled: true } } },
    'a proxy': { proxy: '/relay?to={url}' },
  };
  for (const [name, properties] of Object.entries(outOfReach)) {
    it(`is not offered for a stream with ${name}`, async () => {
      globalThis.MediaSource = Object.getPrototypeOf(globalThis.ManagedMediaSource);
      const element = Object.assign(await player(), properties);
      expect(await element.load(media('clip.m3u8')), element.error?.message).to.equal(true);
      const { activeBackend, mediaElement } = element;
      expect([activeBackend, mediaElement.disableRemotePlayback, sourcesOf(element)]).to.eql(['hls', true, []]);
    });
  }
});
