import { expect } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { captionsIn, chooseInMenu, textOf } from '../../support/controls.js';
import { loaded, nextFrame, part, player, record, until } from '../../support/harness.js';
import { click, press } from '../../support/input.js';

const KEY = 'media-ctrl:1:';
const TRACKS = captionsIn('en', 'default') + captionsIn('de');
const settingsOf = ({ volume, muted, playbackRate }) => [volume, muted, playbackRate];
const shownLanguages = (element) =>
  [...element.textTracks].filter(({ mode }) => mode === 'showing').map(({ language }) => language);
const stored = (group = '') => JSON.parse(localStorage.getItem(KEY + group));

async function film(attributes = 'remember', tracks = TRACKS) {
  const element = await loaded('long.mp4', `controls width="400" ${attributes}`, tracks);
  await until(() => element.can('captions'));
  return element;
}

beforeEach(() => localStorage.clear());
afterEach(() => (localStorage.clear(), resetMouse()));

describe('remember', () => {
  it('gives the next player what the viewer chose', async () => {
    const first = await film();
    await chooseInMenu(first, 'Speed', '1.5×');
    await chooseInMenu(first, 'Captions', 'de');
    await chooseInMenu(first, 'Caption style', 'size', '200%', 'background', 'Solid');
    await press('Escape', 'Escape');
    await press('ArrowDown', 'm');
    await until(() => stored().captionLanguage === 'de');
    const size = getComputedStyle(part(first, 'cue')).fontSize;
    first.remove();
    const second = await film();
    expect([settingsOf(second), await textOf(second, 'cue'), shownLanguages(second)]).to.eql([
      [0.95, true, 1.5],
      'Said in de',
      ['de'],
    ]);
    const { fontSize, backgroundColor } = getComputedStyle(part(second, 'cue'));
    expect([fontSize, backgroundColor]).to.eql([size, 'rgb(0, 0, 0)']);
  });

  it('keeps the style of captions until it is reset, and the language beyond that', async () => {
    const first = await film();
    await chooseInMenu(first, 'Captions', 'de');
    await chooseInMenu(first, 'Caption style', 'Font', 'Serif', 'colour', 'Yellow', 'Edge', 'Shadow', 'Opacity', '50%');
    const style = { captionFont: 'serif', captionColor: 'yellow', captionEdge: 'shadow', captionOpacity: 0.5 };
    expect(stored()).to.eql({ captionLanguage: 'de', ...style });
    first.remove();
    const second = await film();
    expect(second.preferences).to.include(style);
    await chooseInMenu(second, 'Caption style', 'Reset');
    expect(stored()).to.eql({ captionLanguage: 'de' });
  });

  it('reads format 1, before anything has loaded, and keeps what it does not know', async () => {
    const format1 =
      '{"volume":0.3,"muted":true,"rate":2,"captionLanguage":"de-AT","captionSize":1.5,"captionBackground":"none","later":1}';
    localStorage.setItem(`${KEY}course`, format1);
    expect(settingsOf(await player('remember="course"'))).to.eql([0.3, true, 2]);
    const element = await film('remember="course" style="--media-ctrl-caption-size: 20px"');
    expect(await textOf(element, 'cue')).to.equal('Said in de');
    const { fontSize, backgroundColor } = getComputedStyle(part(element, 'cue'));
    expect([fontSize, backgroundColor]).to.eql(['30px', 'rgba(0, 0, 0, 0)']);
    element.volume = 0.4;
    await nextFrame();
    expect(stored('course')).to.eql({ ...JSON.parse(format1), volume: 0.4 });
  });

  it('keeps captions off, and keeps a language through media that lacks it', async () => {
    const first = await film();
    await click(part(first, 'captions-button'));
    expect(shownLanguages(await film())).to.eql([]);
    await chooseInMenu(first, 'Captions', 'de');
    await until(() => stored().captionLanguage === 'de');
    first.innerHTML = captionsIn('fr', 'default');
    await until(() => shownLanguages(first).join() === 'fr');
    first.innerHTML = TRACKS;
    await until(() => shownLanguages(first).join() === 'de');
    expect(stored()).to.eql({ captionLanguage: 'de' });
  });

  it('keeps groups apart, and stores nothing without the attribute', async () => {
    const plain = await film('');
    plain.volume = 0.1;
    await chooseInMenu(plain, 'Captions', 'de');
    await chooseInMenu(plain, 'Caption style', 'size', '150%');
    expect([localStorage.length, plain.remember]).to.eql([0, false]);
    (await player('remember="radio"')).volume = 0.2;
    await nextFrame();
    expect((await player('remember')).volume).to.equal(1);
    plain.remember = 'radio';
    expect([plain.volume, plain.getAttribute('remember')]).to.eql([0.2, 'radio']);
  });

  it('leaves a player that the page has muted so, and does not take that for a choice', async () => {
    localStorage.setItem(KEY, '{"muted":false}');
    const element = await film('remember muted');
    element.volume = 0.5;
    await nextFrame();
    expect([element.muted, stored()]).to.eql([true, { muted: false, volume: 0.5 }]);
  });

  for (const nonsense of [
    '{"volume":',
    'null',
    '[0.5]',
    '"text"',
    '{"volume":7,"muted":"yes","rate":0,"captionLanguage":5,"captionSize":1e9,"captionBackground":{}}',
    '{"captionFont":"x;color:red","captionColor":["red"],"captionEdge":7,"captionOpacity":0}',
    '{"volume":"0.5","muted":1,"rate":"2","captionSize":"2;color:red"}',
  ]) {
    it(`changes nothing for ${nonsense}, and then stores anew`, async () => {
      localStorage.setItem(KEY, nonsense);
      const element = await film('remember style="--media-ctrl-caption-size: 20px"');
      expect([settingsOf(element), await textOf(element, 'cue')]).to.eql([[1, false, 1], 'Said in en']);
      const { fontSize, color, opacity, textShadow } = getComputedStyle(part(element, 'cue'));
      expect([fontSize, color, opacity, textShadow]).to.eql(['20px', 'rgb(255, 255, 255)', '1', 'none']);
      element.volume = 0.25;
      await nextFrame();
      expect(stored().volume).to.equal(0.25);
    });
  }

  for (const [name, owner, member, descriptor] of [
    ['blocked', window, 'localStorage', (refuse) => ({ get: refuse })],
    ['full', Storage.prototype, 'setItem', (refuse) => ({ value: refuse })],
  ]) {
    it(`changes nothing where storage is ${name}`, async () => {
      const original = Object.getOwnPropertyDescriptor(owner, member);
      let refusals = 0;
      const refuse = () => {
        refusals++;
        throw new DOMException(name);
      };
      Object.defineProperty(owner, member, { ...descriptor(refuse), configurable: true });
      try {
        const element = await film();
        const log = record(element);
        await chooseInMenu(element, 'Speed', '2×');
        await chooseInMenu(element, 'Captions', 'de');
        expect([element.playbackRate, shownLanguages(element), log, refusals > 0]).to.eql([2, ['de'], [], true]);
      } finally {
        Object.defineProperty(owner, member, original);
      }
    });
  }
});
