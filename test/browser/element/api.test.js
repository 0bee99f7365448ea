import { expect, fixture } from '@open-wc/testing';
import * as kit from '../../support/harness.js';
import { loaded, media, nextFrame, once, part, player, record } from '../../support/harness.js';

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

  it('shares the page with a second copy of the kit', async () => {
    // Copies of one build run only once, so this one gets another build's key.
    const code = await (await fetch('/shipped/dist/media-ctrl.js')).text();
    const ofOtherBuild = code.replaceAll(/media-ctrl [\da-f]{8}/g, 'media-ctrl other');
    const copy = await import(URL.createObjectURL(new Blob([ofOtherBuild], { type: 'text/javascript' })));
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
