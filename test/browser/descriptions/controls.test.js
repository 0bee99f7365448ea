import { expect, fixture } from '@open-wc/testing';
import 'axe-core/axe.min.js';
import '../../../dist/controls.js';
import { captionsIn, chooseInMenu, isWithin, textOf } from '../../support/controls.js';
import { loaded, nextFrame, part, player, until } from '../../support/harness.js';
import { click, press, useTouchScreen } from '../../support/input.js';
import { descriptionsIn, speech, useSpeech } from '../../support/speech.js';

const KEY = 'media-ctrl:1:';
const describedIn = (language, more) => descriptionsIn(language, `00:01.000 --> 00:02.000\nSeen in ${language}`, more);
const hasLoadedCode = () =>
  performance.getEntriesByType('resource').some(({ name }) => /chunks\/descriptions-[\w-]{7}\./.test(name));

async function film(attributes = '', tracks = captionsIn('en') + describedIn('en')) {
  const element = await loaded('long.mp4', `controls ${attributes}`, tracks);
  await until(() => part(element, 'descriptions-button'));
  return element;
}

function keepsButtonsBesidePlay(widths) {
  it('keeps the captions and descriptions buttons in Play’s row at every width', async () => {
    const element = await film();
    for (const width of widths) {
      element.width = width;
      await nextFrame();
      const buttons = ['play', 'captions', 'descriptions', 'settings', 'fullscreen'].map((name) =>
        part(element, `${name}-button`),
      );
      const inRow = buttons.map((each) => !!each && isWithin(each, element) && each.offsetTop === buttons[0].offsetTop);
      expect(inRow, `${width} px`).to.eql(buttons.map(() => true));
    }
  });
}

describe('the controls of descriptions', () => {
  useSpeech();
  afterEach(() => localStorage.clear());

  it('the button and D turn them on and off, and their code loads only then', async () => {
    const element = await film();
    const button = part(element, 'descriptions-button');
    expect([element.descriptions, button.ariaPressed, hasLoadedCode()]).to.eql([false, 'false', false]);
    await click(button);
    await until(() => button.ariaPressed === 'true' && element.textTracks[1].cues?.length);
    expect([element.hasAttribute('descriptions'), hasLoadedCode()]).to.eql([true, true]);
    expect((await window.axe.run(element, { preload: false })).violations).to.eql([]);
    await press('d');
    expect([element.descriptions, await textOf(element, 'feedback')]).to.eql([false, 'Audio description: Off']);
  });

  it('without descriptions there is no button, and D does nothing', async () => {
    const element = await loaded('long.mp4', 'controls');
    element.focus();
    await press('d');
    expect([part(element, 'descriptions-button'), element.descriptions]).to.eql([null, false]);
  });

  it('speaks an empty text within the click that turns them on, as iOS needs', async () => {
    const element = await loaded('long.mp4', 'controls');
    const asIphone = { vendor: 'Apple Computer, Inc.', platform: 'iPhone' };
    for (const [name, value] of Object.entries(asIphone))
      Object.defineProperty(navigator, name, { value, configurable: true });
    element.insertAdjacentHTML('beforeend', describedIn('en'));
    await until(() => part(element, 'descriptions-button'));
    for (const name of Object.keys(asIphone)) delete navigator[name];
    await click(part(element, 'stop-button'));
    expect(speech.texts).to.eql([]);
    let inGesture;
    addEventListener('click', () => (inGesture = speech.texts), { once: true });
    await click(part(element, 'descriptions-button'));
    expect(inGesture).to.eql(['']);
  });

  it('remember keeps the choice, beside what format 1 had', async () => {
    localStorage.setItem(KEY, '{"volume":0.3}');
    (await player('remember')).descriptions = true;
    await until(() => localStorage.getItem(KEY) === '{"volume":0.3,"descriptions":true}');
    const second = await player('remember');
    expect([second.descriptions, second.volume, second.preferences]).to.eql([true, 0.3, {}]);
    second.descriptions = false;
    await until(() => localStorage.getItem(KEY).includes('false'));
    expect((await player('remember descriptions')).descriptions).to.equal(false);
  });

  it('reads the track chosen in the menu, or the default, or that in the page’s language', async () => {
    const read = (element) => [...element.textTracks].filter(({ cues }) => cues?.length).map((each) => each.language);
    const tracks = (more) => describedIn('fr') + describedIn('it', more) + describedIn('de');
    const element = await film('descriptions lang="de-AT"', tracks());
    await until(() => `${read(element)}` === 'de');
    await chooseInMenu(element, 'Audiodeskription', 'Französisch');
    await until(() => `${read(element)}` === 'fr');
    const other = await film('descriptions lang="de"', tracks('default'));
    await until(() => read(other).length);
    expect(read(other)).to.eql(['it']);
  });

  it('the transcript has them among the captions, and alone, whatever the delay of captions', async () => {
    for (const [captions, expected] of [
      [captionsIn('en'), ['Said in en: false', 'Seen in de: true']],
      ['', ['Seen in de: true']],
    ]) {
      const element = await film('caption-delay="-500"', describedIn('de') + captions);
      const transcript = Object.assign(await fixture('<media-ctrl-transcript></media-ctrl-transcript>'), {
        media: element,
      });
      const lines = () => [...transcript.shadowRoot.querySelectorAll('[part~=line]')];
      await until(() => lines().length === expected.length);
      expect(lines().map((line) => `${line.textContent}: ${line.part.contains('description')}`)).to.eql(expected);
      lines().at(-1).click();
      await until(() => lines().at(-1).part.contains('current-line'));
      expect([element.tell(), lines().at(-1).lang]).to.eql([1000, 'de']);
    }
  });

  keepsButtonsBesidePlay([280, 304, 320, 343, 344, 367, 368, 400, 500, 780]);

  describe('with a coarse pointer', () => {
    useTouchScreen();
    keepsButtonsBesidePlay([280, 304, 316, 320, 360, 367, 368, 599, 600, 780]);
  });
});
