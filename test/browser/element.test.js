import { expect, fixture } from '@open-wc/testing';
import * as kit from '../support/harness.js';
import {
  fileOf,
  loaded,
  media,
  newTag,
  next,
  nextFrame,
  once,
  part,
  player,
  record,
  requestsFor,
  until,
} from '../support/harness.js';

describe('<media-ctrl>', () => {
  it('has the constants of wx', () => {
    expect({ ...kit }).to.include({
      MEDIASTATE_STOPPED: 'stopped',
      MEDIASTATE_PAUSED: 'paused',
      MEDIASTATE_PLAYING: 'playing',
      MEDIACTRLPLAYERCONTROLS_NONE: 0,
      MEDIACTRLPLAYERCONTROLS_STEP: 1,
      MEDIACTRLPLAYERCONTROLS_VOLUME: 2,
      MEDIACTRLPLAYERCONTROLS_DEFAULT: 3,
      MC_NO_AUTORESIZE: 1,
      EVT_MEDIA_LOADED: 'media-loaded',
      EVT_MEDIA_STOP: 'media-stop',
      EVT_MEDIA_FINISHED: 'media-finished',
      EVT_MEDIA_STATECHANGED: 'media-statechanged',
      EVT_MEDIA_PLAY: 'media-play',
      EVT_MEDIA_PAUSE: 'media-pause',
    });
  });

  it('answers as the contract says with nothing loaded', async () => {
    const element = await player();
    const log = record(element);
    expect([await element.play(), element.pause(), element.stop(), await element.step(), await element.load()]).to.eql(
      Array(5).fill(false),
    );
    expect([
      element.seek(5),
      element.tell(),
      element.length(),
      element.getDownloadProgress(),
      element.getDownloadTotal(),
    ]).to.eql(Array(5).fill(-1));
    expect([await element.snapshot(), element.activeBackend, element.error]).to.eql([null, null, null]);
    expect([element.getState(), element.isStopped(), element.matches(':state(stopped)')]).to.eql([
      'stopped',
      true,
      true,
    ]);
    expect([
      element.setVolume(0.25),
      element.getVolume(),
      element.setPlaybackRate(2),
      element.getPlaybackRate(),
    ]).to.eql([true, 0.25, true, 2]);
    expect([element.duration, element.readyState, element.buffered.length, element.currentSrc]).to.eql([NaN, 0, 0, '']);
    expect([element.getBestSize(), log]).to.eql([{ width: 0, height: 0 }, []]);
  });

  it('sends typed events out of shadow roots', async () => {
    const host = await fixture('<div></div>');
    const element = host.attachShadow({ mode: 'open' }).appendChild(new kit.MediaCtrl());
    element.src = media('clip.mp4');
    expect(await once(document, 'media-loaded')).to.be.instanceOf(kit.MediaLoadedEvent);
  });

  it('drops the rest of a change that a handler has overtaken', async () => {
    const element = await loaded('clip.mp4');
    const log = record(element);
    element.addEventListener('media-statechanged', () => element.pause(), { once: true });
    await element.play();
    expect([log, element.state]).to.eql([['statechanged:playing', 'statechanged:paused', 'pause'], 'paused']);
  });

  it('is made in two steps by create()', async () => {
    const parent = await fixture('<div></div>');
    const element = new kit.MediaCtrl();
    const options = { id: 'intro', name: 'Intro', size: { width: 200, height: 100 }, backend: 'native' };
    expect(await element.create({ ...options, parent, src: media('clip.mp4'), style: kit.MC_NO_AUTORESIZE })).to.equal(
      true,
    );
    expect(element).to.include({
      parentNode: parent,
      id: 'intro',
      noAutoresize: true,
      backend: 'native',
      activeBackend: 'native',
    });
    expect([element.getAttribute('name'), kit.boxOf(element)]).to.eql(['Intro', [200, 100]]);
    expect(await new kit.MediaCtrl().create({ parent, size: { width: -1, height: -1 } })).to.equal(true);
    expect(await new kit.MediaCtrl().create({ parent, src: media('missing.mp4') })).to.equal(false);
  });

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

  it('follows a pause and a play that come from the browser', async () => {
    const element = await loaded('long.mp4');
    const video = element.shadowRoot.querySelector('video');
    await element.play();
    video.pause();
    await once(element, 'media-pause');
    video.play();
    await once(element, 'media-play');
    expect(element.state).to.equal('playing');
  });

  it('loads when told to just after its removal', async () => {
    const element = await loaded('clip.mp4');
    const witness = await loaded('clip.mp4');
    element.remove();
    witness.remove();
    await Promise.all([element.load(media('tone.mp3')), once(witness, 'emptied')]);
    expect(element.length()).to.be.above(0);
  });

  it('stays paused when put back, in spite of autoplay', async () => {
    const element = await loaded('long.mp4', 'autoplay');
    const parent = element.parentNode;
    element.pause();
    element.remove();
    await once(element, 'emptied');
    parent.append(element);
    await next(element, 'media-loaded');
    await nextFrame();
    expect(element.paused).to.equal(true);
  });

  it('shares the page with a second copy of the kit', async () => {
    const copy = await import('../../dist/media-ctrl.js?second');
    expect(copy.MediaCtrl).not.to.equal(kit.MediaCtrl);
    const undo = copy.registerBackend({
      name: 'guest',
      canPlay: () => '',
      open: () => Promise.reject(new Error('Asked.')),
    });
    const element = await loaded('clip.gif', 'controls');
    await nextFrame();
    expect(part(element, 'play-button').disabled).to.equal(false);
    await element.load(media('clip.gif'), { backend: 'guest' });
    undo();
    expect(element.error.attempts[0].error.message).to.equal('Asked.');
  });
});
