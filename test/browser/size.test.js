import { expect, fixture } from '@open-wc/testing';
import { boxOf, loaded, media, nextFrame, part, player, until } from '../support/harness.js';

const barHeight = (element) => part(element, 'controls').offsetHeight;

describe('size', () => {
  const CASES = [
    ['the picture’s natural size', 'clip.mp4', '', [320, 180]],
    ['the size after rotation', 'rotated.mp4', '', [120, 160]],
    ['the size with wide pixels', 'wide-pixels.mp4', '', [320, 120]],
    ['the natural size as a block', 'clip.gif', 'style="display:block"', [320, 180]],
    ['both attributes', 'clip.mp4', 'width="400" height="400" controls', [400, 400]],
    ['a width attribute, in proportion', 'clip.mp4', 'width="640"', [640, 360]],
    ['a height attribute, in proportion', 'clip.mp4', 'height="90"', [160, 90]],
    ['a CSS width, in proportion', 'clip.mp4', 'style="width:160px"', [160, 90]],
    [
      'a CSS size over the attributes',
      'clip.mp4',
      'width="9" height="999" style="width:500px;height:100px"',
      [500, 100],
    ],
    ['a CSS size as a block', 'clip.mp4', 'controls style="display:block;width:500px;height:100px"', [500, 100]],
    [
      'the attributes’ ratio under height:auto',
      'small.mp4',
      'width="640" height="360" style="width:320px;height:auto"',
      [320, 180],
    ],
    ['a CSS width as a flex box', 'clip.mp4', 'style="display:flex;width:640px"', [640, 360]],
    ['a CSS max-height as a block', 'clip.mp4', 'style="display:block;width:600px;max-height:200px"', [600, 200]],
    ['a CSS aspect ratio', 'clip.mp4', 'controls style="width:400px;aspect-ratio:4/1"', [400, 100]],
    ['a CSS max-height', 'clip.mp4', 'controls style="max-height:120px"', [320, 120]],
    ['no more than the picture with an overlay', 'clip.mp4', 'controls="overlay"', [320, 180]],
  ];
  for (const [name, file, attributes, box] of CASES) {
    it(`takes ${name}`, async () => {
      const element = await loaded(file, attributes);
      const below = attributes.includes('controls') && !attributes.includes('overlay') ? barHeight(element) : 0;
      expect(boxOf(element)).to.eql(box);
      expect(boxOf(element.shadowRoot.querySelector('video, canvas'))).to.eql([box[0], box[1] - below]);
    });
  }

  for (const layout of ['block', 'flex;align-items:start', 'grid']) {
    it(`stays within a narrow ${layout.split(';')[0]} container`, async () => {
      const container = await fixture(
        `<div style="width:160px;display:${layout}"><div><media-ctrl></media-ctrl></div></div>`,
      );
      const element = container.querySelector('media-ctrl');
      await element.load(media('clip.mp4'));
      expect(boxOf(element)).to.eql([160, 90]);
    });
  }

  for (const [attributes, containerWidth, box] of [
    ['', 700, [300, 150]],
    ['', 240, [240, 150]],
    ['width="640"', 700, [640, 150]],
    ['height="90"', 700, [300, 90]],
    ['style="display:block;width:500px;height:100px"', 700, [500, 100]],
  ]) {
    it(`is ${box.join(' × ')} with nothing loaded, also off screen, where it is not rendered`, async () => {
      const container = await fixture(
        `<div style="width:${containerWidth}px;padding-top:500vh"><media-ctrl controls ${attributes}></media-ctrl></div>`,
      );
      const element = container.firstChild;
      const isRendered = () => part(element, 'controls').checkVisibility({ contentVisibilityAuto: true });
      await nextFrame();
      expect([boxOf(element), isRendered(), element.getBestSize().height]).to.eql([box, false, 64]);
      container.style.paddingTop = 0;
      await until(isRendered);
      const bottomOf = (node) => node.getBoundingClientRect().bottom;
      expect([boxOf(element), bottomOf(part(element, 'controls'))]).to.eql([box, bottomOf(element)]);
    });
  }

  it('shrinks to a smaller picture', async () => {
    const element = await loaded('clip.mp4');
    expect(boxOf(element)).to.eql([320, 180]);
    await element.load(media('small.mp4'));
    expect(boxOf(element)).to.eql([160, 120]);
  });

  it('takes a width attribute in percent', async () => {
    const container = await fixture('<div style="width:640px"><media-ctrl width="100%"></media-ctrl></div>');
    await container.firstChild.load(media('clip.mp4'));
    expect(boxOf(container.firstChild)).to.eql([640, 360]);
  });

  it('counts a bar that the page has put inside it', async () => {
    const element = await loaded('tone.mp3', '', '<media-player-controls></media-player-controls>');
    expect([boxOf(element), element.getBestSize().height]).to.eql([[300, 64], 64]);
  });

  it('adds the bar below the picture, to the box and to the best size, at once', async () => {
    const element = await loaded('clip.mp4');
    element.showPlayerControls();
    const best = element.getBestSize();
    expect(barHeight(element)).to.be.above(24);
    expect(best).to.eql({ width: 320, height: 180 + barHeight(element) });
    expect(boxOf(element)).to.eql([best.width, best.height]);
    element.controls = 'overlay';
    expect(element.getBestSize()).to.eql({ width: 320, height: 180 });
  });

  for (const controls of ['', 'overlay']) {
    it(`is only the bar for sound, with controls="${controls}"`, async () => {
      const element = await loaded('tone.mp3', `controls="${controls}"`);
      expect(boxOf(element)).to.eql([300, barHeight(element)]);
      expect(element.getBestSize()).to.eql({ width: 0, height: barHeight(element) });
    });
  }

  it('keeps its box between two loads, and takes the poster’s before any', async () => {
    const element = await player(`poster="${media('still.png')}"`);
    await until(() => part(element, 'poster'));
    expect(boxOf(element)).to.eql([200, 100]);
    await element.load(media('clip.mp4'));
    element.load(media('clip.mp4', { stall: '' }));
    await nextFrame();
    expect(boxOf(element)).to.eql([320, 180]);
  });

  for (const attribute of ['MC_NO_AUTORESIZE', 'no-autoresize']) {
    it(`with ${attribute}, changes for layout() and for no load`, async () => {
      const element = await player(`${attribute} controls`);
      for (const file of ['tone.mp3', 'missing.mp4', 'clip.mp4']) {
        await element.load(media(file));
        expect(boxOf(element), file).to.eql([300, 150]);
      }
      const { width, height } = element.getBestSize();
      expect([width, height]).to.eql([320, 180 + barHeight(element)]);
      element.layout();
      expect(boxOf(element)).to.eql([width, height]);
      await element.load(media('rotated.mp4'));
      expect(boxOf(element)).to.eql([width, height]);
    });
  }
});
