import { expect, fixture } from '@open-wc/testing';
import { loaded, media, newTag, next, part, player, requestsFor, until } from '../../support/harness.js';

describe('attributes', () => {
  it('agree with their properties at once, in both directions', async () => {
    const element = await player('crossorigin="anonymous" playsinline start-position="40" MC_NO_AUTORESIZE controls');
    expect(element).to.include({
      crossOrigin: 'anonymous',
      playsInline: true,
      startPosition: 40,
      noAutoresize: true,
      controls: true,
    });
    Object.assign(element, {
      loop: true,
      stopPosition: 900,
      controls: 'volume',
      noAutoresize: false,
      playsInline: false,
      crossOrigin: null,
    });
    expect(element.getAttributeNames().sort()).to.eql(['controls', 'loop', 'start-position', 'stop-position']);
    expect([element.getAttribute('stop-position'), element.controls]).to.eql(['900', 'volume']);
  });

  it('are unset by null, undefined and false', async () => {
    for (const unset of [null, undefined, false]) {
      const element = await loaded('clip.mp4', 'poster="x" controls backend="native" stop-position="5" width="9"');
      Object.assign(
        element,
        { src: media('clip.mp4') },
        { src: unset, poster: unset, controls: unset, backend: unset, stopPosition: unset, width: unset },
      );
      expect([element.getAttributeNames(), element.activeBackend, await element.play()]).to.eql([[], null, false]);
    }
  });

  it('honour properties that were set before the element was defined', async () => {
    const element = document.implementation.createHTMLDocument().createElement('media-ctrl');
    Object.assign(element, { src: media('clip.mp4'), volume: 0.5, controls: true });
    (await fixture('<div></div>')).append(element);
    await next(element, 'media-loaded');
    expect([element.getVolume(), !!part(element, 'play-button')]).to.eql([0.5, true]);
  });

  it('apply muted when it changes later', async () => {
    const element = await loaded('clip.mp4', 'muted');
    const video = element.shadowRoot.querySelector('video');
    expect([element.muted, video.muted]).to.eql([true, true]);
    element.removeAttribute('muted');
    expect([element.muted, video.muted]).to.eql([false, false]);
  });

  it('hold src back under preload="none" until play()', async () => {
    const tag = newTag();
    const element = document.createElement('media-ctrl');
    Object.assign(element, { src: media('clip.mp4', { tag }), preload: 'none' });
    (await fixture('<div></div>')).append(element);
    await loaded('tone.mp3');
    expect([await requestsFor(tag), element.length()]).to.eql([[], -1]);
    expect([await element.play(), element.state]).to.eql([true, 'playing']);
  });

  it('show the poster until the first play, and for as long as sound alone plays', async () => {
    for (const [file, afterPlay] of [
      ['clip.mp4', false],
      ['clip.gif', false],
      ['tone.mp3', true],
    ]) {
      const element = await loaded(file, `poster="${media('still.png')}"`);
      await until(() => part(element, 'poster'));
      await element.play();
      expect(!!part(element, 'poster'), file).to.equal(afterPlay);
    }
  });
});
