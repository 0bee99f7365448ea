import { expect, fixture } from '@open-wc/testing';
import { loaded, media, part } from '../../support/harness.js';

describe('the text of the bar and of an error', () => {
  for (const [root, sizes] of Object.entries({ '32px': ['26px', '28px'], '10px': ['13px', '14px'] })) {
    it(`is ${sizes.join(' and ')} where the rem is ${root}`, async () => {
      await fixture(`<style>:root { font-size: ${root} }</style>`);
      const element = await loaded('clip.mp4', 'controls');
      await element.load(media('missing.mp4'));
      expect(['controls', 'error'].map((name) => getComputedStyle(part(element, name)).fontSize)).to.eql(sizes);
    });
  }
});
