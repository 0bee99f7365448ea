import { expect } from '@open-wc/testing';
import {
  boxOf,
  engine,
  fileOf,
  frameOnScreen,
  loaded,
  media,
  newTag,
  next,
  onOtherOrigin,
  player,
  record,
  requestsFor,
  seekTo,
  until,
} from '../support/harness.js';

// image-compositor.test.js covers what differs without it.
const hasImageDecoder = 'ImageDecoder' in window;

describe('the image backend', () => {
  for (const file of ['still.png', 'still.jpg', 'still.gif', 'still.svg']) {
    it(`shows ${file} as a still, from an address and from bytes`, async () => {
      for (const source of [file, await (await fileOf(file)).arrayBuffer()]) {
        const element = await loaded(source, 'autoplay');
        const log = record(element);
        expect([element.activeBackend, element.length(), boxOf(element)]).to.eql(['image', 0, [200, 100]]);
        expect([await element.play(), element.paused, element.stop(), log]).to.eql([false, true, true, []]);
        expect((await element.snapshot()).type).to.equal('image/png');
      }
    });
  }

  for (const file of ['clip.webp', 'clip.apng', ...(hasImageDecoder ? ['clip.avif'] : [])]) {
    it(`plays, seeks and steps in ${file}`, async () => {
      const element = await loaded(file);
      expect([element.activeBackend, element.length()]).to.eql(['image', 2000]);
      await seekTo(element, 1810);
      expect(frameOnScreen(element)).to.equal(45);
      await element.step(-2);
      expect(frameOnScreen(element)).to.equal(43);
      element.addEventListener('media-stop', (event) => event.veto());
      await element.play();
      await next(element, 'media-pause');
      await until(() => frameOnScreen(element) === 49);
    });
  }

  it('plays an animation that has neither a name nor a type', async () => {
    for (const source of [await (await fileOf('clip.gif')).arrayBuffer(), media('nameless', { file: 'clip.apng' })]) {
      const element = await loaded(source);
      expect([element.activeBackend, element.length()]).to.eql(['image', 2000]);
    }
  });

  it('plays the frames that a cut-off animation has', async () => {
    const element = await loaded(media('clip.gif', { length: 9000 }));
    expect(element.length()).to.be.within(600, 1400);
    await seekTo(element, element.length());
    expect(frameOnScreen(element)).to.equal(element.length() / 40 - 1);
  });

  it('leaves no decoded frame open, and loads no compositor beside ImageDecoder', async function () {
    if (!hasImageDecoder) this.skip();
    const { decode } = ImageDecoder.prototype;
    const frames = [];
    ImageDecoder.prototype.decode = async function (options) {
      const result = await decode.call(this, options);
      frames.push(result.image);
      return result;
    };
    try {
      const element = await loaded('clip.gif');
      for (const ms of [1000, 200, 1900]) await seekTo(element, ms);
      expect(frames.length).to.be.at.least(4);
      expect(frames.filter(({ format }) => format)).to.eql([]);
      expect(performance.getEntriesByType('resource').filter(({ name }) => name.includes('/compositor-'))).to.eql([]);
    } finally {
      ImageDecoder.prototype.decode = decode;
    }
  });

  it('paints nothing off screen, yet ends on time and takes a true snapshot', async () => {
    const element = await loaded('clip.gif', 'start-position="200" style="position:absolute;top:-999px"');
    await new Promise((resolve) => new IntersectionObserver(resolve).observe(element));
    await element.play();
    while (element.tell() < 600) await next(element, 'timeupdate');
    expect(frameOnScreen(element)).to.equal(5);
    await element.snapshot();
    expect(frameOnScreen(element)).to.be.at.least(15);
    await next(element, 'media-finished');
  });

  it('shows a still whose connection is cut, and names the connection if it always is', async function () {
    // Firefox calls such an image loaded, and shows what has come.
    if (navigator.userAgent.includes('Firefox')) this.skip();
    const element = await loaded(media('still.jpg', { cut: 0.7, times: 3, tag: newTag() }));
    expect([element.activeBackend, boxOf(element)]).to.eql(['image', [200, 100]]);
    expect(await element.load(media('still.jpg', { cut: 0.7, tag: newTag() }))).to.equal(false);
    expect([element.error.kind, /connection/.test(element.error.message)]).to.eql(['network', true]);
  });

  it('hangs up on a still when it is removed during the load', async function () {
    // WebKitGTK keeps the request of a bare <img> open too, whether its `src` is removed or replaced.
    if (engine === 'webkit') this.skip();
    const element = await player();
    const tag = newTag();
    const loading = element.load(media('still.jpg', { hang: 0.7, tag }));
    await until(async () => (await requestsFor(tag)).some(({ mode }) => mode === 'image'));
    element.remove();
    expect(await loading).to.equal(false);
    await until(async () => (await requestsFor(tag)).every(({ open }) => !open));
  });

  it('falls back on an <img> where the bytes may not be read', async () => {
    const element = await loaded(onOtherOrigin(media('clip.gif')));
    expect([element.activeBackend, element.length(), boxOf(element)]).to.eql(['image', 0, [320, 180]]);
  });
});
