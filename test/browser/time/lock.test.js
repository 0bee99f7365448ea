import { expect } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { CHAPTERS, chooseInMenu, long } from '../../support/controls.js';
import {
  loaded,
  media,
  next,
  part,
  player,
  playPast,
  recordTypes,
  seekTo,
  settled,
  until,
} from '../../support/harness.js';
import { click, pointIn, press } from '../../support/input.js';

afterEach(() => resetMouse());

describe('locked-from', () => {
  const ROUTES = {
    'a key': (element) => (element.focus(), press('End')),
    'the timeline': (element) => click(part(element, 'track'), 0.9),
    currentTime: (element) => (element.currentTime = 80),
    'the system’s own controls': (element) => (element.mediaElement.currentTime = 80),
    'a marker': async (element) => {
      element.markers = [{ time: 60_000 }];
      await until(() => part(element, 'marker'));
      await click(part(element, 'marker'));
    },
    'a chapter': async (element) => {
      await until(() => element.can('chapters'));
      await chooseInMenu(element, 'Chapters', 'evening');
    },
  };
  for (const [name, go] of Object.entries(ROUTES)) {
    it(`holds against ${name}`, async () => {
      const element = await loaded('long.mp4', 'controls width="600" locked-from="20000"', CHAPTERS);
      await element.play();
      await Promise.all([next(element, 'media-locked'), go(element)]);
      await settled(element);
      expect([element.tell(), element.currentTime, element.state]).to.eql([20_000, 20, 'paused']);
      // The <video> is sent 50 µs into the frame, so that it cannot round down to the one before.
      expect(element.mediaElement.currentTime).to.be.within(20, 20.0001);
      void element.mediaElement.play().catch(() => {});
      await next(element, 'media-locked');
      expect([element.mediaElement.paused, element.state]).to.eql([true, 'paused']);
    });
  }

  it('says that a skip was refused, by the lock or by a veto', async () => {
    const element = await long('controls locked-from="0"');
    const said = () => element.shadowRoot.querySelector('[role=status]')?.textContent;
    const sayingOf = async (key) => {
      await press(key);
      await until(() => !said());
      await until(said);
      return said();
    };
    element.focus();
    expect(await sayingOf('l')).to.equal('Skipping is locked');
    element.lockedFrom = null;
    expect(await sayingOf('l')).to.equal('Position 10 seconds');
    element.addEventListener('media-seek', (event) => event.veto());
    expect(await sayingOf('l')).to.equal('Skipping is locked');
  });

  it('leaves the clicks to a quiz in the overlay, where the large play button is', async () => {
    const quiz = '<button slot="overlay" style="width: 100%; height: 100%">Yes</button>';
    const element = await loaded('long.mp4', 'controls locked-from="0"', quiz);
    await until(() => part(element, 'big-play-button'));
    expect(document.elementFromPoint(...pointIn(part(element, 'big-play-button'))).localName).to.equal('button');
  });

  it('holds against #t=, an early currentTime, the start position and previews', async () => {
    for (const prepare of [
      (element) => element.load(`${media('long.mp4')}#t=50`),
      (element) => (element.currentTime = 50),
      (element) => (element.startPosition = 50_000),
    ]) {
      const element = await player(`locked-from="20000" src="${media('long.mp4')}" preload="none"`);
      await prepare(element);
      if (!element.readyState) await element.load();
      expect([element.tell(), await element.thumbnail(30_000)]).to.eql([20_000, null]);
      expect((await element.thumbnail(10_000)).width).to.equal(160);
    }
  });

  it('shows on the timeline, takes back a position beyond it, and lets playback go on once it has moved', async () => {
    const element = await long();
    await seekTo(element, 60_000);
    element.lockedFrom = 45_000;
    await next(element, 'media-locked');
    await until(() => part(element, 'locked'));
    expect([element.tell(), pointIn(part(element, 'locked'), 0)[0]]).to.eql([
      45_000,
      pointIn(part(element, 'track'))[0],
    ]);
    element.addEventListener('media-locked', () => {
      element.lockedFrom = null;
      void element.play();
    });
    void element.play();
    await playPast(element, 45_100);
    await until(() => !part(element, 'locked'));
  });

  it('as "played" moves with playback, from the start position', async () => {
    const element = await long('locked-from="played" start-position="10000"');
    const log = recordTypes(element, 'media-locked');
    expect([element.lockedFrom, element.seekable.end(0), element.seek(50_000), log.length]).to.eql([
      'played',
      10,
      10_000,
      1,
    ]);
    await playPast(element, 10_500);
    element.mediaElement.currentTime = 70;
    await next(element, 'media-locked');
    const furthest = element.tell();
    expect([furthest > 10_500 && furthest < 20_000, element.state]).to.eql([true, 'playing']);
    element.pause();
    await seekTo(element, 1000);
    expect(element.seek(0, 'end')).to.be.within(furthest, 20_000);
    await element.load(media('clip.mp4', { other: '' }));
    element.startPosition = null;
    expect(element.seekable.end(0)).to.equal(0);
  });
});

describe('media-seek', () => {
  it('is vetoed also for a move from outside', async () => {
    const element = await long();
    await seekTo(element, 5000);
    element.addEventListener('media-seek', (event) => event.veto());
    element.mediaElement.currentTime = 50;
    const { from, to } = await next(element, 'media-seek');
    await settled(element);
    expect([from, to, element.tell()]).to.eql([5000, 50_000, 5000]);
  });

  it('does not fire for a rewind, or for the seek of its own handler, which then stands', async () => {
    const element = await long();
    const log = recordTypes(element, 'media-seek');
    element.addEventListener('media-seek', () => element.seek(7000));
    expect([element.seek(30_000), element.tell()]).to.eql([7000, 7000]);
    element.stop();
    expect([log.length, element.tell()]).to.eql([1, 0]);
  });
});
