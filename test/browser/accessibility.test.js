import { expect, fixture } from '@open-wc/testing';
import { executeServerCommand, resetMouse } from '@web/test-runner-commands';
import 'axe-core/axe.min.js';
import { chooseInMenu, openMenu } from '../support/controls.js';
import { engine, loaded, media, nextFrame, part, player, until } from '../support/harness.js';
import { click, hover, press, useTouchScreen } from '../support/input.js';
import { LAYOUTS, openLayout } from '../support/layouts.js';
import { fakeDevices } from '../support/remote.js';

const TRACKS = ['captions', 'chapters']
  .map(
    (kind) =>
      `<track kind="${kind}" default srclang="en" src="data:text/vtt,WEBVTT%0A%0A00:00.000 --> 00:09.000%0AHello">`,
  )
  .join('');

const after = (open, act) => async (attributes) => {
  const element = await open(attributes);
  await act(element);
  return element;
};
const video = (attributes) => loaded('long.mp4', `${attributes} controls`);
const captioned = after(
  (attributes) => loaded('long.mp4', `${attributes} controls`, TRACKS),
  (element) => until(() => part(element, 'cue')),
);
const empty = (attributes) => player(`${attributes} controls`);

const LAYOUT_STATES = Object.fromEntries(
  LAYOUTS.map((name) => [
    `the layout ${name}`,
    async (attributes) => (await openLayout(name, `width: 375px; ${/"(.*)"/.exec(attributes)[1]}`)).box,
  ]),
);

const STATES = {
  empty,
  loading: after(empty, (element) => void element.load(media('clip.mp4', { stall: '' }))),
  failed: after(empty, (element) => element.load(media('missing.mp4'))),
  stopped: video,
  playing: after(video, (element) => element.play()),
  'paused and muted': after(video, async (element) => (await element.play(), element.pause(), (element.muted = true))),
  'with the hover time': after(video, (element) => hover(part(element, 'track'))),
  'stepping, with a preview': after(video, async (element) => {
    await element.step();
    await hover(part(element, 'track'), 0.3);
    await until(() => part(element, 'preview') && part(element, 'timecode'));
  }),
  'with captions': captioned,
  'with the menu open': after(captioned, (element) =>
    click(part(element, 'settings-button')).then(() => until(() => part(element, 'menu'))),
  ),
  'with a page of the menu open': after(captioned, (element) => chooseInMenu(element, 'Caption style', 'Font')),
  overlaid: (attributes) => loaded('long.mp4', `${attributes} controls="overlay" poster="${media('still.png')}"`),
  narrow: (attributes) => captioned(`${attributes} width="240"`),
  sound: (attributes) => loaded('tone.mp3', `${attributes} controls`),
  animation: (attributes) => loaded('clip.gif', `${attributes} controls`),
  still: (attributes) => loaded('still.png', `${attributes} controls`),
  'with a tooltip': after(video, (element) =>
    hover(part(element, 'play-button')).then(() => until(() => part(element, 'tooltip'))),
  ),
  'with feedback, at another speed': after(video, async (element) => {
    element.focus();
    await Promise.all([until(() => part(element, 'feedback')), press('>')]);
  }),
  'with a notice': (attributes) => loaded('mpeg4.mp4', `${attributes} controls backend="native"`),
  'failed in a low box': after(
    (attributes) => empty(`${attributes} no-autoresize`),
    (element) => element.load(media('missing.mp4')),
  ),
  live: after(
    (attributes) => loaded('live.m3u8', `${attributes} controls`),
    (element) => until(() => part(element, 'live-button')),
  ),
  'with a device at hand': async (attributes) => {
    const devices = fakeDevices();
    const element = await video(`${attributes} width="400"`);
    await until(() => devices.watchers.size);
    devices.setAvailable(true);
    await until(() => part(element, 'remote-button')).finally(devices.remove);
    return element;
  },
  'in Arabic': after(
    (attributes) => captioned(`${attributes} lang="ar" dir="rtl"`),
    (element) => until(() => part(element, 'play-button').ariaLabel !== 'Play'),
  ),
  ...LAYOUT_STATES,
  'a bar with no player': (attributes) => fixture(`<media-player-controls ${attributes}></media-player-controls>`),
};

const PHONE_STATES = {
  stopped: (attributes) => captioned(`${attributes} width="375"`),
  'with the menu open': after((attributes) => captioned(`${attributes} width="375"`), openMenu),
  sound: STATES.sound,
  live: STATES.live,
  ...LAYOUT_STATES,
};

function findsNothingIn(states) {
  for (const [name, open] of Object.entries(states)) {
    for (const scheme of ['light', 'dark']) {
      it(`finds nothing: ${name}, ${scheme}`, async () => {
        const element = await open(`style="color-scheme:${scheme}"`);
        await nextFrame();
        const { violations, passes } = await window.axe.run(element, {
          preload: false,
          rules: { 'target-size': { enabled: true } },
        });
        expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).to.eql([]);
        expect(passes).not.to.be.empty;
      });
    }
  }
}

// Firefox tells of no move to where the mouse already is.
afterEach(() => resetMouse());

describe('axe', () => findsNothingIn(STATES));

describe('axe, on a touch screen', () => {
  useTouchScreen();
  findsNothingIn(PHONE_STATES);
});

describe('what the system prefers', () => {
  const prefer = (name, value) => executeServerCommand('prefer', name ? [{ name, value }] : []);
  before(function () {
    // Only Chromium can be told to pretend.
    if (engine !== 'chromium') this.skip();
  });
  afterEach(() => prefer());

  it('keeps the timeline from gliding under reduced motion', async () => {
    await prefer('prefers-reduced-motion', 'reduce');
    const element = await video('');
    await element.play();
    await nextFrame();
    expect(
      part(element, 'played')
        .getAnimations()
        .map(({ playState }) => playState),
    ).to.eql(['paused']);
  });

  it('keeps the played part apart from its track in forced colours', async () => {
    await prefer('forced-colors', 'active');
    const element = await video('');
    const colours = ['played', 'track', 'controls'].map(
      (name) => getComputedStyle(part(element, name)).backgroundColor,
    );
    expect(new Set(colours).size).to.equal(3);
  });
});
