import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import '../../../dist/controls.js';
import { CHAPTERS, captionsIn, chooseInMenu, isWithin, long } from '../../support/controls.js';
import { frameOnScreen, loaded, media, next, nextFrame, once, part, seekTo, until } from '../../support/harness.js';
import { click, focused, hover, pointIn, press, taps, useTouchScreen } from '../../support/input.js';
import { LAYOUTS, openLayout } from '../../support/layouts.js';

const tag = (name, attributes = '', children = '') =>
  fixture(`<media-ctrl-${name} for="talk" ${attributes}>${children}</media-ctrl-${name}>`);
const button = (action, children) => tag('button', `action="${action}"`, children);
const talk = (children) => loaded('long.mp4', 'id="talk"', children);

afterEach(async () => {
  if (document.fullscreenElement) await document.exitFullscreen();
  await resetMouse();
});

describe('<media-ctrl-button>', () => {
  it('does each action, under the name that it has in the bar', async () => {
    const element = await talk(captionsIn('en'));
    await until(() => element.can('captions'));
    for (const [action, label, holds] of [
      ['fast-forward', 'Forward 10 seconds', () => element.tell() === 10_000],
      ['step-forward', 'Next frame', () => frameOnScreen(element) === 21],
      ['step-back', 'Previous frame', () => frameOnScreen(element) === 20],
      ['rewind', 'Back 10 seconds', () => element.tell() < 500],
      ['mute', 'Mute', () => element.muted],
      ['captions', 'Captions', () => part(element, 'cue')],
      ['play', 'Play', () => element.isPlaying()],
      ['stop', 'Stop', () => element.isStopped()],
      ['fullscreen', 'Full screen', () => document.fullscreenElement === element],
    ]) {
      const one = await button(action);
      expect(part(one, `${action}-button`).ariaLabel).to.equal(label);
      await click(one);
      await until(holds);
    }
  });

  it('opens the menu', async () => {
    const [element, settings] = await Promise.all([talk(), button('settings')]);
    await chooseInMenu(settings, 'Speed', '2×');
    expect([element.playbackRate, part(settings, 'button').innerText.trim()]).to.eql([2, '2×']);
  });

  it('shows its state, and takes no room where the media has no use for it', async () => {
    const element = await talk();
    const buttons = await Promise.all(['captions', 'live', 'remote', 'step-back'].map((action) => button(action)));
    const shown = () => buttons.filter((one) => one.checkVisibility()).map(({ action }) => action);
    expect(shown()).to.eql(['step-back']);
    element.innerHTML = captionsIn('en', 'default');
    await until(() => buttons[0].matches(':state(pressed)'));
    expect(part(buttons[0], 'button').ariaPressed).to.equal('true');
    await element.load(media('live.m3u8'));
    await until(() => shown().includes('live'));
    await element.load(media('tone.mp3'));
    await until(() => shown().join() === 'captions');
  });

  it('shows children in place of its icon, but not white space', async () => {
    await talk();
    const one = await button('play', '\n  ');
    const hasIcon = () => part(one, 'button').querySelector('svg').checkVisibility();
    expect(hasIcon()).to.equal(true);
    one.textContent = 'Start the lesson';
    await nextFrame();
    expect([hasIcon(), one.offsetWidth > 80]).to.eql([false, true]);
    one.innerHTML = '<b slot="play-icon">Go</b><b slot="pause-icon">Wait</b>';
    await click(one);
    expect([...one.children].map((icon) => icon.checkVisibility())).to.eql([false, true]);
  });

  it('names an action that it does not know', async () => {
    const { warn } = console;
    const warnings = [];
    console.warn = (text) => warnings.push(text);
    const one = await button('eject').finally(() => (console.warn = warn));
    expect([one.checkVisibility(), warnings.length]).to.eql([false, 1]);
    expect(warnings[0]).to.contain('"eject"').and.contain('step-back');
    one.action = 'stop';
    await until(() => part(one, 'stop-button'));
  });
});

describe('the other single controls', () => {
  it('seek, with chapters, and set the volume', async () => {
    const element = await talk(CHAPTERS);
    const [timeline, volume] = await Promise.all([tag('timeline'), tag('volume')]);
    await until(() => part(timeline, 'chapter'));
    await click(part(timeline, 'track'), 0.25);
    await until(() => part(timeline, 'hover-time'));
    expect([Math.round(element.tell() / 2500), part(timeline, 'hover-time').innerText.split('\n')[0]]).to.eql([
      9,
      'Dawn',
    ]);
    await click(volume);
    expect([element.volume, part(volume, 'volume-slider').ariaValueText]).to.eql([0.5, '50%']);
  });

  it('show the time that they are asked for', async () => {
    const element = await talk();
    const times = await Promise.all(
      ['', 'show="elapsed"', 'show="remaining"', 'show="duration"'].map((show) => tag('time', show)),
    );
    await seekTo(element, 65_400);
    await nextFrame();
    expect(times.map((time) => part(time, 'time').textContent)).to.eql(['1:05 / 1:30', '1:05', '−0:25', '1:30']);
  });
});

describe('a single control', () => {
  it('finds its player by for, by media, or around it, also one that is defined later', async () => {
    const [named, given] = await Promise.all([
      button('mute'),
      fixture('<media-ctrl-button action="mute"></media-ctrl-button>'),
    ]);
    const late = await fixture('<later-player><media-ctrl-button action="mute"></media-ctrl-button></later-player>');
    const element = await talk();
    given.media = element;
    await click(named);
    expect(part(given, 'button').ariaLabel).to.equal('Unmute');
    customElements.define('later-player', class extends customElements.get('media-ctrl') {});
    await late.load(media('clip.mp4'));
    await click(late.firstChild);
    expect([late.muted, late.offsetHeight]).to.eql([true, 180 + 36]);
  });

  it('shows in a wrapper and beside the bar, and is gone for a still if it cannot work', async () => {
    const tags = ['button action="stop"', 'button action="fullscreen"', 'timeline', 'time', 'volume'];
    const children = tags.map((one) => `<media-ctrl-${one}></media-ctrl-${one.split(' ')[0]}>`).join('');
    const element = await loaded('clip.mp4', 'controls', `<div>${children}</div>`);
    const shown = () => [...element.firstChild.children].filter((one) => one.checkVisibility());
    await until(() => shown().length === 5);
    expect(element.firstChild.getBoundingClientRect().top).to.be.at.least(
      part(element, 'bar').getBoundingClientRect().bottom,
    );
    await element.load(media('still.png'));
    await nextFrame();
    expect(shown().map(({ action }) => action)).to.eql(['fullscreen']);
  });

  it('brings the keys, which act once and outlast a load that disables it', async () => {
    const element = await talk();
    const [timeline] = await Promise.all([tag('timeline'), button('play')]);
    timeline.focus();
    await press('l', 'm');
    expect([element.tell(), element.muted]).to.eql([10_000, true]);
    await element.load(media('long.mp4'));
    await press('l');
    expect([element.tell(), element.matches(':focus-within')]).to.eql([10_000, true]);
  });

  it('shares the media keys with the bars of other players', async () => {
    const handlers = {};
    // The player of the test before lets go a moment after its removal.
    await until(() => !navigator.mediaSession.metadata);
    navigator.mediaSession.setActionHandler = (action, handler) => (handlers[action] = handler);
    try {
      const [withBar, withButton] = await Promise.all([long(), talk(), button('play')]);
      for (const element of [withBar, withButton, withBar]) {
        await Promise.all([next(element, 'playing'), element.play()]);
        // The code for the keys may still be on its way.
        await until(() => (handlers.pause?.({}), element.paused));
        expect(element.state).to.equal('paused');
      }
    } finally {
      delete navigator.mediaSession.setActionHandler;
    }
  });
});

describe('the overlay slot', () => {
  it('lies over the picture, and leaves the rest of the picture to clicks', async () => {
    const element = await loaded(
      'long.mp4',
      'controls',
      '<button slot="overlay" style="position:absolute;top:0">Skip</button>',
    );
    const log = [];
    element.firstChild.onclick = () => log.push('own');
    expect([isWithin(element.firstChild, part(element, 'media')), element.offsetHeight]).to.eql([
      true,
      element.getBestSize().height,
    ]);
    await click(element.firstChild);
    expect([log, element.state]).to.eql([['own'], 'stopped']);
    await click(part(element, 'media'), 0.9, 0.9);
    expect(element.state).to.equal('playing');
  });

  it('takes its controls into full screen, with no second bar', async () => {
    const { element, button } = await openLayout('video-site');
    await Promise.all([once(element, 'fullscreenchange'), click(button('fullscreen'))]);
    await until(() => button('play').getBoundingClientRect().bottom > innerHeight - 20);
    expect([part(element, 'bar'), part(button('fullscreen'), 'button').ariaLabel]).to.eql([null, 'Exit full screen']);
  });

  it('has controls that hide together in playback, but not while one is in use', async () => {
    const { element, button } = await openLayout('video-site');
    const opacity = () => getComputedStyle(button('play').parentElement).opacity;
    await click(part(element, 'media'), 0.2, 0.2);
    await until(() => opacity() === '0');
    await hover(part(element, 'media'), 0.3, 0.2);
    element.querySelector('media-ctrl-timeline').focus();
    await press('Tab');
    expect(focused().name).to.equal('play');
    await until(() => button('mute').matches(':state(idle)'));
    expect([opacity(), getComputedStyle(part(element, 'captions')).marginBottom]).to.eql(['1', '72px']);
  });
});

describe('the layouts', () => {
  for (const name of LAYOUTS) {
    it(`${name} has no script, and plays by pointer and by keys`, async () => {
      const { box, element, button } = await openLayout(name);
      await click(button('play'));
      expect([element.state, box.querySelector('script, media-player-controls')]).to.eql(['playing', null]);
      await Promise.all([next(element, 'media-pause'), press('k')]);
      expect(element.state).to.equal('paused');
    });
  }

  describe('on a phone', () => {
    useTouchScreen();
    for (const name of LAYOUTS) {
      it(`${name} fits in 343 px with targets of 44 px, and plays by touch`, async () => {
        const { box, element, tags, button } = await openLayout(name, 'width: 343px');
        const shown = tags.filter((one) => one.checkVisibility());
        const targets = shown.filter(({ localName, slot }) => !/-(time|info)$/.test(localName) && !slot);
        expect(shown.filter((one) => !isWithin(one, box))).to.eql([]);
        expect(Math.min(...targets.flatMap((one) => [one.offsetWidth, one.offsetHeight]))).to.be.at.least(44);
        const rows = new Set(targets.map((one) => Math.round(pointIn(one)[1] / 4))).size;
        expect(rows).to.equal({ 'video-site': 2, podcast: 2, 'review-station': 3 }[name]);
        await Promise.all([next(element, 'media-play'), taps(pointIn(button('play')))]);
      });
    }
  });
});
