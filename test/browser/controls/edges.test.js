import { expect } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { long, textOf, vtt } from '../../support/controls.js';
import { loaded, media, next, part, player, seekTo, until } from '../../support/harness.js';
import { click, press } from '../../support/input.js';

afterEach(() => resetMouse());

describe('skips past the end', () => {
  for (const [name, skip] of Object.entries({
    L: () => press('l'),
    'the right arrow': () => press('ArrowRight'),
    'the button': (element) => click(part(element, 'fast-forward-button')),
  })) {
    it(`do not go on from the start: ${name}`, async () => {
      const element = await long();
      await seekTo(element, 86_000);
      await element.play();
      part(element, 'play-button').focus();
      await Promise.all([next(element, 'media-finished'), skip(element)]);
      await skip(element);
      await skip(element);
      expect([element.tell(), element.ended]).to.eql([0, true]);
    });
  }
});

describe('a muted player', () => {
  it('stays so for volume down, and sounds for volume up', async () => {
    const element = await long('controls muted');
    part(element, 'play-button').focus();
    await press('ArrowDown');
    expect([element.muted, element.volume]).to.eql([true, 0.95]);
    await press('ArrowUp');
    expect([element.muted, element.volume]).to.eql([false, 1]);
  });
});

describe('the time', () => {
  it('states no length beside a position in media that has failed', async () => {
    const element = await player('controls width="600"');
    const loading = element.load(media('missing.mp4'));
    element.currentTime = 38;
    await loading;
    expect(await textOf(element, 'time')).to.equal('0:38 / -:--');
  });
});

describe('in other languages', () => {
  for (const [language, skip, back, forward] of [
    ['ar', '5000 30000', /^رجوع 5 ثوانٍ?$/, 'تقديم 30 ثانية'],
    ['ru', '3000 21000', /^Назад: 3 секунды$/, 'Вперёд: 21 секунда'],
    ['fr', '1000 2500', /^Reculer de 1 seconde$/, 'Avancer de 2,5 secondes'],
    ['en', '1000 110000', /^Back 1 second$/, 'Forward 110 seconds'],
  ]) {
    it(`skips are named by the plural rules of ${language}`, async () => {
      const element = await long(`controls lang="${language}" skip="${skip}"`);
      const labelOf = (name) => part(element, `${name}-button`).ariaLabel;
      await until(() => language === 'en' || labelOf('play') !== 'Play');
      expect(labelOf('fast-forward')).to.equal(forward);
      expect(labelOf('rewind')).to.match(back);
    });
  }

  it('a Latin chapter title in a right-to-left bar is cut at its end', async () => {
    const chapters = `<track kind="chapters" src="${vtt(`00:00.000 --> 01:30.000\n${'Long title '.repeat(30)}`)}">`;
    const element = await loaded('long.mp4', 'controls dir="rtl" width="760"', chapters);
    await until(() => part(element, 'chapter-title'));
    const title = part(element, 'chapter-title');
    const text = new Range();
    text.selectNodeContents(title.querySelector('bdi'));
    expect(text.getBoundingClientRect().left).to.be.closeTo(title.getBoundingClientRect().left, 1);
  });
});
