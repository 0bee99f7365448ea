import { expect } from '@open-wc/testing';
import { menuItem, openMenu } from '../../support/controls.js';
import { fileOf, media, player } from '../../support/harness.js';
import { click } from '../../support/input.js';

describe('a saved frame is named after its file', () => {
  const { click: clickLink } = HTMLAnchorElement.prototype;
  afterEach(() => (HTMLAnchorElement.prototype.click = clickLink));

  for (const [kind, source] of [
    ['at a URL', () => media('Caf%C3%A9%20noir.mp4', { file: 'clip.mp4' })],
    ['that was opened', () => fileOf('clip.mp4', 'Café noir.mp4')],
  ]) {
    it(kind, async () => {
      const element = await player('controls width="600"');
      await element.load(await source());
      const saved = new Promise((resolve) => {
        HTMLAnchorElement.prototype.click = function () {
          resolve(this.download);
        };
      });
      await openMenu(element);
      await click(menuItem(element, 'Save'));
      expect(await saved).to.equal('Café noir-00-00-00-00.png');
    });
  }
});
