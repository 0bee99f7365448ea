import { expect } from '@open-wc/testing';
import { useFfmpeg } from '../../support/ffmpeg.js';
import { fileOf, loaded, media, next, once, player, recordTypes } from '../../support/harness.js';
import { SUBJECTS } from '../../support/subjects.js';

describe('the further members of a <video>', () => {
  it('has one mediaElement for all loads and backends, and none where there is no <video>', async () => {
    const element = await player();
    expect(element.mediaElement).to.equal(null);
    await element.load(media('clip.mp4'));
    const video = element.mediaElement;
    expect(video).to.be.instanceOf(HTMLVideoElement);
    video.preservesPitch = false;
    for (const backend of ['dash', 'native', 'sound', 'hls', 'image', 'remux']) {
      await element.load(media(SUBJECTS[backend]));
      const hasVideo = backend !== 'sound' && backend !== 'image';
      expect([element.activeBackend, element.mediaElement]).to.eql([backend, hasVideo ? video : null]);
    }
    expect(video.preservesPitch).to.equal(false);
  });

  it('tells the networkState', async () => {
    const element = await player('preload="none"');
    expect(element.networkState).to.equal(0);
    element.src = media('clip.gif');
    await once(element, 'suspend');
    expect(element.networkState).to.equal(1);
    const loading = element.load();
    expect(element.networkState).to.equal(2);
    await loading;
    expect(element.networkState).to.equal(1);
    await element.load(media('empty'));
    expect(element.networkState).to.equal(3);
  });

  it('answers canPlayType for the registered backends', async () => {
    const element = await player();
    const answers = {
      'video/mp4': 'maybe',
      'video/mp4; codecs="avc1.42E01E, mp4a.40.2"': 'probably',
      'video/mp4; codecs="avc1.42E01E, ac-3"': 'probably',
      'video/mp4; codecs="none.such"': '',
      'application/dash+xml': 'maybe',
      'application/x-mpegURL': 'maybe',
      'audio/aiff': 'maybe',
      'image/gif': 'maybe',
      'video/x-msvideo': '',
      'text/html': '',
      'application/octet-stream': '',
      '': '',
    };
    for (const [type, answer] of Object.entries(answers)) expect(element.canPlayType(type), type).to.equal(answer);
  });

  describe('with the ffmpeg backend', () => {
    useFfmpeg();

    it('may play any video, but still no page', async () => {
      const element = await player();
      expect(['video/x-msvideo', 'text/html'].map((type) => element.canPlayType(type))).to.eql(['maybe', '']);
    });
  });

  it('plays a srcObject in place of src, until it is null', async () => {
    const element = await player(`src="${media('tone.mp3')}"`);
    const canvas = document.createElement('canvas');
    const stream = canvas.captureStream(canvas.getContext('2d') && 30);
    const drawing = setInterval(() => canvas.getContext('2d').fillRect(0, 0, 9, 9), 30);
    element.srcObject = stream;
    await next(element, 'media-loaded').finally(() => clearInterval(drawing));
    expect([element.srcObject, element.duration]).to.eql([stream, Infinity]);
    element.srcObject = await fileOf('clip.mp4');
    await next(element, 'media-loaded');
    expect(element.videoWidth).to.equal(320);
    element.srcObject = null;
    await next(element, 'media-loaded');
    expect([element.srcObject, element.currentSrc]).to.eql([null, new URL(element.src, location).href]);
  });

  it('reflects defaultMuted, which leaves the sound as it is', async () => {
    const element = await player('muted');
    expect([element.defaultMuted, element.muted]).to.eql([true, true]);
    element.defaultMuted = false;
    expect([element.hasAttribute('muted'), element.muted]).to.eql([false, true]);
  });

  it('begins each load at the defaultPlaybackRate, once that is set', async () => {
    const element = await loaded('clip.mp4');
    const log = recordTypes(element, 'ratechange');
    expect(element.defaultPlaybackRate).to.equal(1);
    element.defaultPlaybackRate = 1.5;
    await once(element, 'ratechange');
    expect([element.playbackRate, log.length]).to.eql([1, 1]);
    element.playbackRate = 2;
    await element.load(media('clip.webm'));
    expect([element.playbackRate, element.mediaElement.playbackRate]).to.eql([1.5, 1.5]);
  });

  it('keeps its own volume when the system hands it back rounded', async () => {
    const element = await loaded(media('clip.mp4'));
    element.volume = 0.25;
    Object.assign(element.mediaElement, { volume: 0.249998, muted: true });
    while (!element.muted) await next(element, 'volumechange');
    expect(element.volume).to.equal(0.25);
  });

  it('lets a handler of an error renew the address and go on', async () => {
    const { size } = await fileOf('ac3.mkv');
    const element = await loaded(media('ac3.mkv', { length: Math.floor(size * 0.6) }));
    await element.play();
    await once(element, 'error');
    const { currentTime } = element;
    expect(currentTime).to.be.within(0.5, 1.5);
    element.src = media('ac3.mkv');
    expect(element.currentTime).to.equal(0);
    element.currentTime = currentTime;
    await next(element, 'media-loaded');
    expect(element.currentTime).to.be.closeTo(currentTime, 0.001);
  });
});
