import 'hls-video-element';
import { MediaCtrl } from '../../../support/harness.js';
import { conformance } from '../suite.js';

/** Has each source that the suite gives to a player go into a new element in its `media` slot. */
const throughSlot = (tag) => () => {
  const { prototype } = MediaCtrl;
  const { load } = prototype;
  function fill(player, source) {
    const isAddress = typeof source === 'string' || source instanceof URL;
    const element = document.createElement(tag);
    element.slot = 'media';
    element.setAttribute('preload', 'auto');
    element.setAttribute('src', isAddress ? source : URL.createObjectURL(new Blob([source])));
    player.querySelector('[slot=media]')?.remove();
    player.append(element);
  }
  before(() => {
    prototype.load = function (source, options) {
      if (source !== undefined) fill(this, source);
      return load.call(this, undefined, options);
    };
    Object.defineProperty(prototype, 'src', {
      configurable: true,
      get: () => '',
      set(source) {
        this.load(source);
      },
    });
  });
  after(() => {
    prototype.load = load;
    delete prototype.src;
  });
};

conformance({ backend: 'element', file: 'clip.mp4', setUp: throughSlot('video') });
conformance({ backend: 'element', file: 'clip.m3u8', manifest: true, steps: false, setUp: throughSlot('hls-video') });
