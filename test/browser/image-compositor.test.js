import { expect } from '@open-wc/testing';
import { openPage } from '../support/frame-page.js';
import { fileOf, frameOnScreen, loaded, media, next, part, player, record, seekTo } from '../support/harness.js';

const [WIDTH, HEIGHT, FRAME_COUNT, FRAME_MS] = [32, 24, 36, 40];

/** With alpha multiplied in, as a canvas keeps them. */
function pixelsOf(image, top = 0) {
  const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d', { willReadFrequently: true });
  context.drawImage(image, 0, -top);
  const { data } = context.getImageData(0, 0, WIDTH, HEIGHT);
  return data.map((value, at) => (at % 4 === 3 ? value : (value * data[at | 3]) / 255));
}

/** Lists the bitmaps that are made from now on in this test. */
function spyOnBitmaps() {
  const { createImageBitmap } = window;
  const { transferToImageBitmap } = OffscreenCanvas.prototype;
  const [decoded, copied] = [[], []];
  window.createImageBitmap = async (...values) => decoded[decoded.push(await createImageBitmap(...values)) - 1];
  OffscreenCanvas.prototype.transferToImageBitmap = function () {
    return copied[copied.push(transferToImageBitmap.call(this)) - 1];
  };
  undo.push(() => {
    window.createImageBitmap = createImageBitmap;
    OffscreenCanvas.prototype.transferToImageBitmap = transferToImageBitmap;
  });
  return { decoded, open: () => [...decoded, ...copied].filter(({ width }) => width) };
}

const undo = [];

describe('an animation without ImageDecoder', () => {
  beforeEach(() => {
    const descriptor = Object.getOwnPropertyDescriptor(window, 'ImageDecoder');
    delete window.ImageDecoder;
    if (descriptor) undo.push(() => Object.defineProperty(window, 'ImageDecoder', descriptor));
  });
  afterEach(() => undo.splice(0).forEach((restore) => restore()));

  // Each decoder has its own rounding for translucent pixels, which a GIF cannot have.
  for (const [name, tolerance] of [
    ['modes.gif', 0],
    ['modes-rgba.apng', 2],
    ['modes-indexed.apng', 2],
    ['modes.webp', 2],
  ]) {
    it(`has the frames that Chromium's ImageDecoder gives, in any order: ${name}`, async () => {
      const strip = await createImageBitmap(await fileOf(`${name}.png`));
      const element = await loaded(name);
      expect(element.length()).to.equal(FRAME_COUNT * FRAME_MS);
      const errors = [];
      const compare = (image, index) => {
        const expected = pixelsOf(strip, index * HEIGHT);
        const error = Math.max(...pixelsOf(image).map((value, at) => Math.abs(value - expected[at])));
        if (error > tolerance) errors.push(`frame ${index} is off by ${error}`);
      };
      const forwards = [...Array(FRAME_COUNT).keys()];
      for (const index of [...forwards, ...forwards.toReversed()]) {
        await seekTo(element, index * FRAME_MS);
        compare(part(element, 'media').querySelector('canvas'), index);
      }
      for (const index of forwards.map((index) => (index * 23) % FRAME_COUNT)) {
        compare(await element.thumbnail(index * FRAME_MS, WIDTH), index);
      }
      expect(errors.join()).to.equal('');
    });
  }

  it('steps back from a checkpoint, keeps few bitmaps, and closes them with the load', async () => {
    const { decoded, open } = spyOnBitmaps();
    const element = await loaded('clip.gif');
    await seekTo(element, 1800);
    const before = decoded.length;
    await element.step(-1);
    expect(frameOnScreen(element)).to.equal(44);
    expect(decoded.length - before).to.be.within(1, 8);
    expect(open().length).to.be.within(2, 7);
    await element.load(media('still.svg'));
    expect(open()).to.eql([]);
  });

  it('plays up to a damaged frame, and then names it', async () => {
    const bytes = new Uint8Array(await (await fileOf('clip.webp')).arrayBuffer());
    const text = new TextDecoder('latin1').decode(bytes);
    // The signature of the fourth frame's data.
    bytes[[...text.matchAll(/VP8L/g)][3].index + 8] = 0;
    const element = await loaded(new File([bytes], 'clip.webp'));
    await element.play();
    await next(element, 'media-error').catch(() => {});
    expect([element.error.kind, element.error.message]).to.eql(['decode', 'Frame 4 of the animation is damaged.']);
  });

  for (const name of ['clip.gif', 'clip.apng', 'clip.webp']) {
    it(`has the whole frames of a file that is cut short: ${name}`, async () => {
      const whole = await fileOf(name);
      const element = await loaded(new File([whole.slice(0, whole.size / 2)], name));
      expect(element.length()).to.be.within(600, 1400);
      await seekTo(element, element.length() - 1);
      expect(frameOnScreen(element)).to.equal(element.length() / FRAME_MS - 1);
    });
  }

  it('is left to an <img> if it is an AVIF', async () => {
    const image = Object.assign(new Image(), { src: media('clip.avif') });
    const shows = await new Promise(
      (resolve) => (image.onload = image.onerror = ({ type }) => resolve(type === 'load')),
    );
    const element = await player('backend="image"');
    expect([await element.load(image.src), !!part(element, 'media').querySelector('img')]).to.eql([shows, shows]);
  });

  it('loads its code for no still, and plays under a policy that forbids blob: images', async () => {
    const page = await openPage({ policy: "img-src 'self'" });
    delete page.window.ImageDecoder;
    await page.run('media-ctrl');
    await page.fail('^compositor-');
    const element = page.add('media-ctrl');
    const log = record(element);
    for (const name of ['still.gif', 'still.png', 'clip.gif']) await element.load(media(name));
    await page.fail('');
    await element.load();
    expect([log, element.length(), page.violations]).to.eql([
      ['loaded', 'loaded', 'error:network', 'loaded'],
      2000,
      [],
    ]);
  });
});
