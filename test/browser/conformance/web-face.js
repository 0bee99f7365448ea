import { expect } from '@open-wc/testing';
import { media, next, once, player, recordTypes, seekTo } from '../../support/harness.js';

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
    await seekTo(element, 1200);
    await element.play();
    while (element.currentTime < 1.25 && !element.ended) await next(element, 'timeupdate');
    expect(element.ended).to.equal(false);
    const log = recordTypes(element, 'pause ended');
    await next(element, 'ended');
    expect([log, element.ended]).to.eql([['pause', 'ended'], true]);
    element.currentTime = 0.5;
    expect(element.ended).to.equal(false);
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
