import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import {
  CHAPTERS,
  captionsIn,
  chooseInMenu,
  isWithin,
  long,
  menuItem,
  menuRows,
  openMenu,
  vtt,
  wordsIn,
} from '../../support/controls.js';
import { frameOnScreen, loaded, next, numberOn, part, registerBackend, until } from '../../support/harness.js';
import { click, focused, press } from '../../support/input.js';

afterEach(() => resetMouse());

describe('the menu', () => {
  it('sets the speed by pointer, and closes on a second click or one outside', async () => {
    const element = await long();
    await chooseInMenu(element, 'Speed');
    expect([menuItem(element, '1×').ariaChecked, part(element, 'settings-button').ariaExpanded]).to.eql([
      'true',
      'true',
    ]);
    await click(menuItem(element, '1.5×'));
    expect([element.playbackRate, part(element, 'menu')]).to.eql([1.5, null]);
    for (const target of [part(element, 'settings-button'), part(element, 'time')]) {
      await openMenu(element);
      await click(target);
      await until(() => !part(element, 'menu'));
    }
  });

  it('works by keys, and gives the focus back', async () => {
    const element = await long();
    const button = part(element, 'settings-button');
    button.focus();
    for (const keys of [
      ['Enter', 'ArrowDown', 'Enter'],
      ['Enter', 'ArrowDown', 'Escape', 'Escape'],
    ]) {
      await press('Enter');
      await until(() => part(element, 'menu'));
      await press(...keys);
      expect([element.playbackRate, element.volume, part(element, 'menu'), focused() === button]).to.eql([
        1.25,
        1,
        null,
        true,
      ]);
    }
  });

  for (const [dir, inward, outward] of [
    ['ltr', 'ArrowRight', 'ArrowLeft'],
    ['rtl', 'ArrowLeft', 'ArrowRight'],
  ]) {
    it(`has a line for each setting, whose page the keys enter and leave: ${dir}`, async () => {
      const element = await loaded('long.mp4', `controls width="600" dir="${dir}"`, captionsIn('en', 'default'));
      await until(() => part(element, 'cue'));
      await openMenu(element);
      expect(menuRows(element)).to.eql([
        'Speed 1×',
        'Captions en',
        'Caption style Default',
        'Caption delay 0s',
        'Save this frame',
      ]);
      const places = [];
      for (const key of [outward, 'c', 'c', inward, 'f', 'Enter', 'm', ' ', outward, 'Home', inward, 'Home', 'Enter']) {
        await press(key);
        places.push(`${part(element, 'menu').ariaLabel}: ${wordsIn(focused())}`);
      }
      expect(places).to.eql([
        'Settings: Speed 1×',
        'Settings: Captions en',
        'Settings: Caption style Default',
        'Caption style: Caption size 100%',
        'Caption style: Font Default',
        'Font: Default',
        'Font: Monospace',
        'Caption style: Font Monospace',
        'Settings: Caption style Custom',
        'Settings: Speed 1×',
        'Speed: 1×',
        'Speed: Speed',
        'Settings: Speed 1×',
      ]);
    });
  }

  it('sets the font, colour, edge and opacity of captions over the page’s and the cue’s own, and resets them', async () => {
    await fixture('<style>media-ctrl::part(cue) { font-family: fantasy; color: rgb(1, 2, 3) }</style>');
    const track = `<track default src="${vtt('00:00.000 --> 01:00.000\n<c.red>Red</c>')}">`;
    const element = await loaded('long.mp4', 'controls width="600"', track);
    await until(() => part(element, 'cue'));
    const look = () => {
      const { fontFamily, color, textShadow } = getComputedStyle(part(element, 'cue').firstChild);
      const { opacity, backgroundColor } = getComputedStyle(part(element, 'cue'));
      return [fontFamily, color, textShadow !== 'none', opacity, backgroundColor];
    };
    await chooseInMenu(
      element,
      'Caption style',
      'Font',
      'Serif',
      'colour',
      'Black',
      'Edge',
      'Outline',
      'Opacity',
      '50%',
    );
    expect(look()).to.eql(['serif', 'rgb(0, 0, 0)', true, '0.5', 'rgba(255, 255, 255, 0.8)']);
    await chooseInMenu(element, 'Reset');
    expect(look()).to.eql(['fantasy', 'rgb(255, 0, 0)', false, '1', 'rgba(0, 0, 0, 0.8)']);
  });

  it('stays in the window when the player is only a bar at the top of it', async () => {
    const element = await loaded('tone.mp3', 'controls');
    await chooseInMenu(element, 'Speed');
    const { top, bottom } = part(element, 'menu').getBoundingClientRect();
    expect([top >= 0, bottom <= innerHeight, bottom - top > 80]).to.eql([true, true, true]);
  });

  for (const controls of ['', 'overlay']) {
    it(`stays within a low player, and every item can be reached: controls="${controls}"`, async () => {
      await fixture('<div style="height: 300px"></div>');
      const element = await loaded(
        'long.mp4',
        `controls="${controls}" width="320" height="180"`,
        captionsIn('en') + CHAPTERS,
      );
      await until(() => part(element, 'chapter'));
      await openMenu(element);
      const menu = part(element, 'menu');
      expect([isWithin(menu, element), getComputedStyle(menu, '::after').visibility]).to.eql([true, 'visible']);
      await press('End');
      await until(() => getComputedStyle(menu, '::after').visibility === 'hidden');
      expect(isWithin(focused(), menu)).to.equal(true);
      await chooseInMenu(element, 'Chapters', 'evening');
      expect(element.tell()).to.equal(45_000);
    });
  }

  it('keeps a speed other than 1 in sight', async () => {
    const element = await long('controls lang="de"');
    const shown = () => part(element, 'settings-button').innerText.trim();
    expect(shown()).to.equal('');
    await chooseInMenu(element, 'Geschwindigkeit', '1,5×');
    expect(shown()).to.equal('1,5×');
    await press('<', '<');
    expect(shown()).to.equal('');
  });

  it('sets the size and the background of captions, over the page’s own styles', async () => {
    await fixture('<style>media-ctrl::part(cue) { background: rgb(1, 2, 3); font-size: 20px }</style>');
    const element = await loaded(
      'long.mp4',
      'controls style="--media-ctrl-caption-size: 10px"',
      captionsIn('en', 'default'),
    );
    await until(() => part(element, 'cue'));
    const looks = [];
    await chooseInMenu(element, 'Caption style');
    for (const path of [
      ['size', '200%'],
      ['background', 'None'],
      ['background', 'Solid'],
      ['size', '100%'],
      ['background', 'Default'],
    ]) {
      await chooseInMenu(element, ...path);
      const { fontSize, backgroundColor } = getComputedStyle(part(element, 'cue'));
      looks.push(`${fontSize} ${backgroundColor}`);
    }
    expect(looks).to.eql([
      '40px rgb(1, 2, 3)',
      '40px rgba(0, 0, 0, 0)',
      '40px rgb(0, 0, 0)',
      '20px rgb(0, 0, 0)',
      '20px rgb(1, 2, 3)',
    ]);
  });

  it('offers the qualities of a backend that has them', async () => {
    const quality = {
      options: [
        { id: 'a', label: '360p' },
        { id: 'b', label: '720p' },
      ],
      selected: 'a',
      select: (id) => (quality.selected = id),
    };
    const playback = { duration: 1, currentTime: 0, choices: { quality }, play() {}, pause() {}, seek() {} };
    const undo = registerBackend({ name: 'choosy', canPlay: () => 'maybe', open: async () => playback });
    const element = await long().finally(undo);
    await chooseInMenu(element, 'Quality', '720p');
    expect(element.getChoices('quality').selected).to.equal('b');
  });

  it('keeps the focus on its item when others come before that', async () => {
    const element = await long();
    await chooseInMenu(element, 'Speed');
    await press('ArrowDown');
    element.playbackRate = 0.3;
    await until(() => menuItem(element, '0.3×'));
    await press('Enter');
    expect(element.playbackRate).to.equal(1.25);
  });

  it('keeps its items, and the player its frame and keys, while the audio track switches', async () => {
    const element = await loaded('tracks.mkv', 'controls width="600" start-position="40000"');
    await until(() => element.getChoices('audio') && element.can('chapters'));
    const items = () => [...part(element, 'menu').querySelectorAll('[part=menu-heading]')].map(wordsIn);
    await openMenu(element);
    const [before, shown] = [items(), frameOnScreen(element)];
    let release;
    const held = new Promise((resolve) => (release = resolve));
    const open = () => held.then(() => Promise.reject(new Error('Not this one.')));
    const undo = registerBackend({ name: 'slow', canPlay: () => 'probably', open });
    try {
      await chooseInMenu(element, 'Audio', 'Spanish');
      await press('m', 'Enter');
      await until(() => part(element, 'menu'));
      const frame = part(element, 'media').querySelector('canvas');
      expect([items(), wordsIn(focused()), element.muted, numberOn(frame)]).to.eql([before, 'Speed 1×', true, shown]);
    } finally {
      undo();
      release();
    }
    await next(element, 'seeked');
    expect([items(), wordsIn(focused()), element.mediaElement.muted]).to.eql([before, 'Speed 1×', true]);
  });
});
