import { expect } from '@open-wc/testing';
import { captionsIn, isWithin } from '../../support/controls.js';
import { until } from '../../support/harness.js';
import { openLayout } from '../../support/layouts.js';

/** An hour of silence, as a WAV of 3.6 MB. */
function hourOfSound() {
  const header = Uint8Array.from(atob('UklGRqTuNgBXQVZFZm10IBAAAAABAAEA6AMAAOgDAAABAAgAZGF0YYDuNgA='), (letter) =>
    letter.charCodeAt(0),
  );
  return new File([header, new Uint8Array(3_600_000).fill(128)], 'hour.wav');
}

const middleOf = (tag) => tag.getBoundingClientRect().top + tag.getBoundingClientRect().height / 2;

for (const name of ['video-site', 'podcast']) {
  for (const width of [304, 320, 360, 390, 460]) {
    it(`${name} has its buttons in one row at ${width} px with an hour-long file, mute among them`, async () => {
      const { element, tags, button } = await openLayout(name, `width: ${width}px; --media-ctrl-button-size: 44px`);
      element.insertAdjacentHTML('beforeend', captionsIn('en'));
      if (name === 'podcast') await element.load(hourOfSound());
      else Object.defineProperty(element, 'duration', { value: 3600 });
      element.seek(1000);
      await until(
        () => tags.some(({ shadowRoot }) => /\d:\d\d:\d\d/.test(shadowRoot.textContent)) && element.can('captions'),
      );
      const shown = tags.filter((tag) => tag.checkVisibility() && !tag.matches('.video-site-start'));
      const buttons = shown.filter(({ localName }) => localName === 'media-ctrl-button');
      // The timeline has a row of its own, and a podcast's times have one beneath it.
      const isTime = ({ localName }) => localName === 'media-ctrl-time';
      const inRows =
        name === 'podcast'
          ? shown.filter(isTime)
          : shown.filter((tag) => Math.abs(middleOf(tag) - middleOf(shown[0])) > 16);
      const spread = (row) => Math.max(...row.map(middleOf)) - Math.min(...row.map(middleOf));
      expect([spread(buttons) < 2, spread(inRows) < 2, buttons.includes(button('mute'))]).to.eql([true, true, true]);
      expect(shown.filter((tag) => !isWithin(tag, element)).length).to.equal(0);
    });
  }
}
