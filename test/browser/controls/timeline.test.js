import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { long, textOf } from '../../support/controls.js';
import {
  engine,
  frameOnScreen,
  loaded,
  media,
  next,
  part,
  playPast,
  record,
  recordTypes,
  seekTo,
  settled,
  until,
} from '../../support/harness.js';
import { click, hover, mouse, pointIn, press, touch } from '../../support/input.js';

const slider = (element) => part(element, 'timeline').querySelector('input');

afterEach(() => resetMouse());

describe('the timeline', () => {
  for (const direction of ['ltr', 'rtl']) {
    it(`seeks where it is clicked, from left to right, on an ${direction} page`, async () => {
      const element = await long(`controls dir="${direction}"`);
      await element.play();
      const log = record(element);
      await click(part(element, 'track'), 0.25);
      expect(element.tell()).to.be.within(22_000, 24_000);
      expect(log).to.eql([]);
      expect(pointIn(part(element, 'play-button'))[0] < pointIn(part(element, 'settings-button'))[0]).to.equal(
        direction === 'ltr',
      );
    });
  }

  it('seeks again for a second click at the same place', async () => {
    const element = await long();
    await element.play();
    await click(part(element, 'track'), 0.3);
    const first = element.tell();
    await until(() => element.tell() > first + 600);
    const sought = next(element, 'seeking').then(() => element.tell());
    await click(part(element, 'track'), 0.3);
    expect(await sought).to.be.closeTo(27_000, 200);
  });

  it('does not widen a right-to-left page', async () => {
    const page = await fixture(
      '<div dir="rtl" style="overflow:auto"><media-ctrl controls width="100%"></media-ctrl></div>',
    );
    await page.firstChild.load(media('tone.mp3'));
    expect(page.scrollWidth).to.equal(page.clientWidth);
  });

  it('tells the time under the pointer, and draws the position and what has arrived', async () => {
    const element = await long();
    await seekTo(element, 45_000);
    await hover(part(element, 'track'), 0.75);
    expect(await textOf(element, 'hover-time')).to.equal('1:07');
    expect(pointIn(part(element, 'thumb'))[0]).to.be.closeTo(pointIn(part(element, 'track'))[0], 1);
    await until(() => part(element, 'buffered')?.offsetWidth > 0);
  });

  it('shows each frame that is dragged over, and plays on after the drag', async () => {
    const element = await long();
    await element.play();
    await hover(part(element, 'track'), 0.1);
    await mouse('down');
    await hover(part(element, 'track'), 0.5);
    await settled(element);
    expect(frameOnScreen(element)).to.be.closeTo(90, 1);
    await mouse('up');
    expect(element.state).to.equal('playing');
  });

  it('scrubs by touch', async function () {
    // Puppeteer's touches do not reach Firefox's sliders, and WebKitGTK's driver has none.
    if (engine !== 'chromium') this.skip();
    const element = await long();
    await touch(...[0.1, 0.3, 0.6].map((x) => pointIn(part(element, 'track'), x)));
    await until(() => Math.abs(element.tell() - 54_000) < 1000);
    expect(element.state).to.equal('stopped');
  });

  it('seeks for a tap, and not for a vertical swipe', async function () {
    if (engine !== 'chromium') this.skip();
    const element = await long();
    const log = recordTypes(element, 'media-seek');
    const [x, y] = pointIn(part(element, 'track'), 0.5);
    await touch([x, y], [x + 1, y - 4], [x + 3, y - 40], [x + 12, y - 90]);
    expect(log).to.eql([]);
    await touch(pointIn(part(element, 'track'), 0.2));
    await until(() => Math.abs(element.tell() - 18_000) < 1000);
  });

  it('moves between two timeupdates', async () => {
    const element = await loaded('clip.mp4', 'controls');
    element.playbackRate = 0.25;
    await element.play();
    const places = new Set();
    let updates = 0;
    element.addEventListener('timeupdate', () => updates++);
    await until(() => places.add(part(element, 'thumb').getBoundingClientRect().left) && updates > 4);
    expect(places.size).to.be.above(updates + 2);
  });

  it('rests exactly at the position after it has moved in steps', async () => {
    const element = await loaded('clip.mp4', 'controls width="640"');
    await until(() => part(element, 'played').getAnimations().length);
    await playPast(element, 200);
    element.pause();
    await seekTo(element, 470);
    const [wanted] = pointIn(part(element, 'track'), element.currentTime / element.duration);
    await until(() => Math.abs(pointIn(part(element, 'thumb'))[0] - wanted) <= 2);
  });

  it('speaks times in the page’s language, and holds its tongue while focused in playback', async () => {
    const element = await long('controls lang="de"');
    await seekTo(element, 61_900);
    await until(() => part(element, 'play-button').ariaLabel === 'Abspielen');
    expect(slider(element).ariaValueText).to.equal('1 Minute 1 Sekunde von 1 Minute 30 Sekunden');
    slider(element).focus();
    await element.play();
    const told = [slider(element).ariaValueText, slider(element).value];
    await until(() => part(element, 'time').textContent.startsWith('1:02'));
    expect([slider(element).ariaValueText, slider(element).value]).to.eql(told);
    await press('ArrowRight');
    expect(slider(element).ariaValueText).to.contain('1 Minute 7 Sekunden');
  });
});
