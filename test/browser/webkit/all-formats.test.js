// This file runs with every GStreamer plug-in that is installed, as a desktop app has them.
import { expect } from '@open-wc/testing';
import { useFfmpeg } from '../../support/ffmpeg.js';
import { frameOnScreen, loaded, next, once, playPast, record, seekTo, settled, until } from '../../support/harness.js';

describe('a file that WebKitGTK opens by itself', () => {
  it('plays there if no other backend has its format', async () => {
    const element = await loaded('clip.avi');
    await playPast(element, 100);
    expect([element.activeBackend, element.videoWidth]).to.eql(['native', 320]);
  });

  describe('goes to a backend that is exact', () => {
    useFfmpeg();

    for (const [file, backend] of Object.entries({
      'clip.mp4': 'native',
      'clip.webm': 'native',
      'clip.ts': 'remux',
      'ac3.mkv': 'remux',
      'clip.avi': 'ffmpeg',
      'clip.flv': 'ffmpeg',
    })) {
      it(file, async () => {
        const element = await loaded(file);
        await element.seekFrame(35);
        expect([element.activeBackend, frameOnScreen(element)]).to.eql([backend, 35]);
        const time = element.tell();
        element.markers = [{ time, pause: true }];
        await seekTo(element, time - 300);
        await Promise.all([next(element, 'media-marker'), element.play()]);
        await settled(element);
        expect(frameOnScreen(element)).to.equal(35);
        expect(await element.shuttle(-1)).to.equal(true);
        while (frameOnScreen(element) > 30) await next(element, 'timeupdate');
      });
    }
  });

  it('brings every marker, also those that are close together', async () => {
    const element = await loaded('clip.mp4');
    const times = Array.from({ length: 12 }, (_, index) => 120 * (index + 1));
    const reached = [];
    element.markers = times.map((time) => ({ time }));
    element.addEventListener('media-marker', ({ marker }) => reached.push(marker.time));
    await Promise.all([next(element, 'media-finished'), element.play()]);
    expect(reached).to.eql(times);
  });

  it('is opened again, where it was, when a seek has made GStreamer fail', async () => {
    const element = await loaded('ac3.mkv');
    await seekTo(element, 820);
    const log = record(element);
    const video = element.mediaElement;
    Object.defineProperty(video, 'error', { configurable: true, value: { code: 4, message: 'Failed to push buffer' } });
    const reopened = once(video, 'loadstart');
    video.dispatchEvent(new Event('error'));
    delete video.error;
    await reopened;
    await until(() => element.readyState > 2);
    expect([element.activeBackend, element.tell(), frameOnScreen(element), log]).to.eql(['remux', 820, 20, []]);
  });

  it('plays audio that is muted', async () => {
    const element = await loaded('tone.mp3', 'muted controls');
    await playPast(element, 500);
    expect([element.muted, element.volume, element.mediaElement.volume]).to.eql([true, 1, 0]);
  });

  it('stays muted when the rate changes', async () => {
    const element = await loaded('long.mp4', 'muted');
    await playPast(element, 50);
    element.playbackRate = 1.5;
    await playPast(element, element.tell() + 600);
    expect([element.muted, element.mediaElement.muted]).to.eql([true, true]);
  });
});
