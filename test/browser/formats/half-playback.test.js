import { expect } from '@open-wc/testing';
import {
  frameOnScreen,
  keepBusy,
  loaded,
  media,
  newTag,
  once,
  part,
  playPast,
  player,
  record,
  requestsFor,
  seekTo,
} from '../../support/harness.js';

describe('half playback', () => {
  it('plays the sound, and tells the viewer what the picture needs', async () => {
    const element = await player('controls');
    const log = record(element);
    await element.load(media('mpeg4.mp4'));
    expect([log, element.videoWidth]).to.eql([['warning:missing-video', 'loaded'], 0]);
    expect(part(element, 'error').textContent).to.match(/MPEG-4 part 2.*ffmpeg backend/);
    await playPast(element, 100);
    await element.load(media('clip.mp4'));
    expect(part(element, 'error')).to.equal(null);
  });

  it('plays the picture with a warning where only the browser may be used', async () => {
    const element = await player('backend="native"');
    const warned = once(element, 'media-warning');
    await element.load(media('ac3.mkv'));
    expect([(await warned).kind, (await warned).message, element.videoWidth]).to.eql([
      'missing-audio',
      'No sound: AC-3 audio needs the ffmpeg backend.',
      320,
    ]);
  });

  it('plays the sound by remux where the browser has neither track', async () => {
    const element = await player();
    const log = record(element);
    await element.load(media('mpeg4-ac3.mkv'));
    expect([log, element.activeBackend]).to.eql([['warning:missing-video', 'loaded'], 'remux']);
  });

  it('plays a recording that states no length by remux, and seeks in it', async () => {
    const element = await loaded('no-duration.webm');
    await seekTo(element, 1500);
    expect([element.activeBackend, frameOnScreen(element)]).to.eql(['remux', 37]);
  });

  it('does so also where the browser has found the length before a busy page looks', async () => {
    const element = await player();
    element.shadowRoot.addEventListener('loadedmetadata', () => keepBusy(400), { capture: true, once: true });
    await element.load(media('no-duration.webm'));
    expect(element.activeBackend).to.equal('remux');
  });

  it('takes one small read to see that a silent clip is whole', async () => {
    const tag = newTag();
    const element = await loaded(media('small.mp4', { tag }));
    const reads = (await requestsFor(tag)).filter(({ mode }) => mode === 'empty');
    expect([element.activeBackend, reads.map(({ range }) => range)]).to.eql(['native', ['bytes=0-65535']]);
  });
});
