import { expect } from '@open-wc/testing';
import * as kit from '../../support/harness.js';
import { fileOf, loaded, media, next, once, player, record } from '../../support/harness.js';

describe('sources', () => {
  const source = (name, more = '') => `<source src="${media(name)}" ${more}>`;

  it('takes the first <source> that plays, and keeps quiet about the others', async () => {
    const element = await player(
      'preload="none"',
      source('missing.mp4') + source('small.mp4', 'media="not all"') + source('clip.gif'),
    );
    const log = record(element);
    await element.load();
    expect([element.activeBackend, log]).to.eql(['image', ['loaded']]);
  });

  it('loads <source> children that come or change later', async () => {
    const element = await player();
    for (const name of ['clip.mp4', 'tone.mp3']) {
      element.innerHTML = source(name);
      await next(element, 'media-loaded');
      expect(element.currentSrc).to.contain(name);
    }
  });

  it('reloads what load() was given, until src changes', async () => {
    const element = await loaded(await fileOf('clip.gif'), `src="${media('clip.mp4')}"`);
    await element.load();
    expect(element.activeBackend).to.equal('image');
    element.src = media('clip.mp4');
    await element.load();
    expect(element.activeBackend).to.equal('native');
  });

  it('releases the object URL of a file when the next load begins', async () => {
    const element = await loaded(await fileOf('clip.mp4'));
    const url = element.currentSrc;
    expect((await fetch(url)).ok).to.equal(true);
    await element.loadURI(media('tone.mp3'));
    expect(await fetch(url).catch(() => 'revoked')).to.equal('revoked');
  });

  it('forgets an early seek that was meant for another file', async () => {
    const element = await player();
    element.load(media('clip.mp4'));
    element.currentTime = 1;
    await element.load(media('clip.webm'));
    expect(element.tell()).to.equal(0);
  });

  it('plays a MediaStream as live media, which stop() rewinds', async () => {
    const stream = await navigator.mediaDevices.getUserMedia({ video: true });
    const element = await loaded(stream);
    expect([element.length(), element.seek(100), element.setPlaybackRate(2)]).to.eql([Infinity, -1, false]);
    await kit.playPast(element, 100);
    element.stop();
    await kit.settled(element);
    expect(element.tell()).to.be.below(50);
    element.src = '';
    expect(stream.active, 'the stream is the page’s to stop').to.equal(true);
    stream.getTracks().forEach((track) => track.stop());
  });

  it('plays from an origin that sends no CORS headers, and says why there is no snapshot', async () => {
    const element = await loaded(kit.onOtherOrigin(media('clip.mp4')));
    const log = record(element);
    expect([await element.snapshot(), log]).to.eql([null, ['warning:not-readable']]);
  });

  it('warns that it cannot seek in a file that is too large to hold', async function () {
    const element = await loaded(media('long.mp4', { norange: '', claim: 2 ** 30 }));
    // Firefox seeks in what it has cached.
    if (element.shadowRoot.querySelector('video').seekable.end(0)) this.skip();
    element.seek(5000);
    const { kind, message } = await once(element, 'media-warning');
    await kit.settled(element);
    expect([kind, element.tell(), element.seek(5000)]).to.eql(['not-seekable', 0, -1]);
    expect(message).to.match(/ignores Range.*256 MiB/);
  });
});
