import { expect } from '@open-wc/testing';
import {
  engine,
  keepBusy,
  loaded,
  media,
  next,
  once,
  playPast,
  player,
  record,
  recordTypes,
  seekTo,
  settled,
  until,
} from '../../support/harness.js';

export function webFace({ file, picture, attributes, open }) {
  it('reads as an HTMLMediaElement, with the events of a load in their order', async () => {
    const element = await player(attributes);
    const { textTracks } = element;
    const log = recordTypes(element, 'loadstart loadedmetadata loadeddata canplay');
    await element.load(media(file));
    expect(log).to.eql(['loadstart', 'loadedmetadata', 'loadeddata', 'canplay']);
    expect(element).to.include({
      currentTime: 0,
      paused: true,
      ended: false,
      seeking: false,
      readyState: 4,
      textTracks,
    });
    expect([element.videoWidth, element.videoHeight]).to.eql(picture ? [320, 180] : [0, 0]);
    expect(element.currentSrc).to.equal(new URL(media(file), location.href).href);
    expect(Math.round(element.duration * 1000)).to.equal(element.length());
    expect(element.seekable.end(0)).to.be.closeTo(element.duration, 0.01);
    // In WebKitGTK a bare <video> with a file has nothing in `buffered` before it has played.
    if (engine === 'webkit') await playPast(element, 0);
    expect(element.buffered.end(0)).to.be.above(0);
  });

  it('fires the standard events after the call, without bubbling', async () => {
    const element = await open();
    const bubbled = recordTypes(element.parentNode, 'play playing pause seeking seeked volumechange ratechange');
    const log = recordTypes(element, 'play pause seeking seeked volumechange ratechange');
    element.play();
    await once(element, 'playing');
    element.pause();
    await once(element, 'pause');
    element.currentTime = 1;
    expect([element.seeking, element.tell()]).to.eql([true, 1000]);
    await once(element, 'seeked');
    expect(element.seeking).to.equal(false);
    element.volume = 0.5;
    element.playbackRate = 2;
    await once(element, 'ratechange');
    expect([log, bubbled]).to.eql([['play', 'pause', 'seeking', 'seeked', 'volumechange', 'ratechange'], []]);
  });

  it('fires timeupdate while playing, and pause and ended at the end', async () => {
    const element = await open();
    await element.play();
    while (element.currentTime < 0.05 && !element.ended) await next(element, 'timeupdate');
    expect(element.ended).to.equal(false);
    const log = recordTypes(element, 'pause ended');
    element.seek(1600);
    await next(element, 'ended');
    expect([log, element.ended]).to.eql([['pause', 'ended'], true]);
    element.currentTime = 0.5;
    expect(element.ended).to.equal(false);
  });

  it('begins and pauses where #t= says, and then goes on', async () => {
    const element = await loaded(`${media(file)}#t=1.2,1.5`, attributes);
    expect(element.tell()).to.equal(1200);
    await element.play();
    const log = record(element);
    await next(element, 'pause');
    expect(log).to.eql(['statechanged:paused', 'pause']);
    expect(element.currentTime).to.be.within(1.5, 1.9);
    await element.play();
    await next(element, 'media-finished');
  });

  it('lists what has been played', async () => {
    const element = await open();
    await seekTo(element, 1700);
    expect(element.played.length).to.equal(0);
    await element.play();
    await next(element, 'media-finished');
    await playPast(element, 50);
    element.pause();
    const { played, currentTime, duration } = element;
    const edges = [played.start(0), played.end(0), played.start(1), played.end(1)];
    expect(played.length).to.equal(2);
    [0, currentTime, 1.7, duration].forEach((edge, index) => expect(edges[index]).to.be.closeTo(edge, 0.1));
  });

  it('counts the frames of each load', async () => {
    const element = await open();
    await playPast(element, 0);
    if (picture) await until(() => element.getVideoPlaybackQuality().totalVideoFrames >= 6);
    const { creationTime, totalVideoFrames, droppedVideoFrames } = element.getVideoPlaybackQuality();
    expect([creationTime > 0, totalVideoFrames <= (picture ? 60 : 0)]).to.eql([true, true]);
    expect(droppedVideoFrames).to.be.within(0, totalVideoFrames);
    element.load();
    expect(element.getVideoPlaybackQuality()).to.include({ totalVideoFrames: 0, droppedVideoFrames: 0 });
  });

  it('follows what the system does to its <video>', async function () {
    const element = await open();
    const video = element.mediaElement;
    if (!video) this.skip();
    Object.assign(video, { volume: 0.25, muted: true, playbackRate: 1.5, currentTime: 1.21 });
    // So the seek may be over before its first event comes.
    video.addEventListener('ratechange', () => keepBusy(100), { once: true });
    await Promise.all(['volumechange', 'ratechange', 'seeking'].map((type) => next(element, type)));
    await settled(element);
    expect(element.volume).to.be.closeTo(0.25, 0.001);
    expect([element.muted, element.playbackRate, element.tell()]).to.eql([true, 1.5, 1210]);
  });

  it('keeps a rate that the system sets just as a seek begins', async function () {
    const element = await open();
    const video = element.mediaElement;
    if (!video) this.skip();
    await seekTo(element, 400);
    Object.assign(video, { currentTime: 1.21, playbackRate: 1.5 });
    await next(element, 'seeked');
    expect([element.playbackRate, video.playbackRate]).to.eql([1.5, 1.5]);
  });

  it('fires timeupdate and pause on stop(), for kits that read only on standard events', async () => {
    const element = await open();
    await element.play();
    const log = recordTypes(element, 'timeupdate');
    element.stop();
    await once(element, 'pause');
    expect([log[0], element.paused, element.currentTime]).to.eql(['timeupdate', true, 0]);
  });
}
