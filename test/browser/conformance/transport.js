import { expect } from '@open-wc/testing';
import {
  frameOnScreen,
  loaded,
  media,
  next,
  numberOn,
  playPast,
  record,
  seekTo,
  settled,
} from '../../support/harness.js';

export function transport({ file, picture, steps, attributes, open }) {
  it('plays, pauses and stops, with one pair of events each however often it is told', async () => {
    const element = await open();
    const log = record(element);
    expect([await element.play(), await element.play(), element.matches(':state(playing)')]).to.eql([true, true, true]);
    expect([element.pause(), element.pause(), element.isPaused(), element.matches(':state(paused)')]).to.eql([
      true,
      true,
      true,
      true,
    ]);
    expect([element.stop(), element.stop(), element.isStopped(), element.matches(':state(stopped)')]).to.eql([
      true,
      true,
      true,
      true,
    ]);
    expect(log).to.eql([
      'statechanged:playing',
      'play',
      'statechanged:paused',
      'pause',
      'statechanged:stopped',
      'stop:manual',
    ]);
  });

  it('stays stopped when paused while stopped', async () => {
    const element = await open();
    const log = record(element);
    expect([element.pause(), element.state, log]).to.eql([true, 'stopped', []]);
  });

  it('has rewound when the events of stop() fire, and they cannot be vetoed', async () => {
    const element = await open();
    await playPast(element, 100);
    const seen = [];
    element.addEventListener('media-statechanged', () => seen.push(element.tell()));
    element.addEventListener('media-stop', (event) => {
      event.veto();
      seen.push(event.cancelable, event.defaultPrevented);
    });
    element.stop();
    await settled(element);
    expect([seen, element.state, element.tell()]).to.eql([[0, false, false], 'stopped', 0]);
    if (picture) expect(frameOnScreen(element)).to.equal(0);
  });

  it('only rewinds on stop() while stopped', async () => {
    const element = await open();
    const log = record(element);
    element.seek(1000);
    expect([element.stop(), element.tell(), log]).to.eql([true, 0, []]);
  });

  it('seeks in three modes, clamps, tells the target at once, and fires no wx event', async () => {
    const element = await open();
    const length = element.length();
    const log = record(element);
    const moves = [[500], [250, 'current'], [-50, 'current'], [300, 'end'], [-5], [1e9], [820, 'start']];
    const targets = [500, 750, 700, length - 300, 0, length, 820];
    expect(moves.map((move) => [element.seek(...move), element.tell()])).to.eql(targets.map((ms) => [ms, ms]));
    await settled(element);
    expect([element.state, log]).to.eql(['stopped', []]);
    expect(element.tell()).to.be.closeTo(820, 1);
    if (picture) expect(frameOnScreen(element)).to.equal(20);
  });

  if (picture) {
    it('shows the last frame after a seek to the very end, also in a snapshot', async () => {
      const element = await open();
      await seekTo(element, Infinity);
      const saved = numberOn(await createImageBitmap(await element.snapshot()));
      expect([frameOnScreen(element), saved]).to.eql([49, 49]);
      // A stream may turn out to be a little longer once its end has come.
      expect(element.tell()).to.be.closeTo(element.length(), 10);
    });
  }

  it('tells a position that is close to the start', async () => {
    const element = await open();
    await seekTo(element, 2);
    expect(element.tell()).to.be.closeTo(2, 1);
  });

  it('starts where a seek while stopped has put it', async () => {
    const element = await open();
    element.seek(1200);
    await element.play();
    await settled(element);
    expect(element.tell()).to.be.at.least(1199);
  });

  it('seeks although the server ignores Range', async () => {
    const element = await loaded(media(file, { norange: '' }), attributes);
    const log = record(element);
    await seekTo(element, 1420);
    expect(element.tell()).to.be.closeTo(1420, 1);
    if (picture) expect(frameOnScreen(element)).to.equal(35);
    await element.play();
    await next(element, 'media-finished');
    expect(log).to.eql(['statechanged:playing', 'play', 'stop:end', 'statechanged:stopped', 'finished']);
  });

  it('changes nothing for NaN, numbers out of range and unknown modes', async () => {
    const element = await open('start-position="200" stop-position="900"');
    await seekTo(element, 600);
    expect([element.seek(NaN), element.seek(), element.seek(null), element.seek(1, 'middle')]).to.eql([-1, -1, -1, -1]);
    for (const bad of [NaN, -0.1, 17, Infinity, undefined, null]) {
      expect([element.setVolume(bad), element.setPlaybackRate(bad)], `${bad}`).to.eql([false, false]);
      element.volume = element.playbackRate = bad ?? NaN;
    }
    element.currentTime = NaN;
    element.startPosition = element.stopPosition = NaN;
    element.startPosition = element.stopPosition = -1;
    expect([element.setPlaybackRate(0), await element.step(NaN), await element.step(0.5)]).to.eql([
      false,
      false,
      false,
    ]);
    expect([element.tell(), element.volume, element.playbackRate]).to.eql([600, 1, 1]);
    expect([element.startPosition, element.stopPosition]).to.eql([200, 900]);
  });

  it('keeps volume, mute and rate across loads', async () => {
    const element = await open();
    expect([element.setVolume(0), element.getVolume(), element.setVolume(1), element.getVolume()]).to.eql([
      true,
      0,
      true,
      1,
    ]);
    expect([element.setVolume(0.3), element.setPlaybackRate(2)]).to.eql([true, true]);
    element.muted = true;
    await element.load();
    expect([element.getVolume(), element.getPlaybackRate(), element.muted]).to.eql([0.3, 2, true]);
  });

  it('follows the rate', async () => {
    // Only a lower bound on real time is safe on a busy machine: at a quarter speed, 200 ms take at least 800.
    const element = await open();
    element.setPlaybackRate(0.25);
    await playPast(element, 50);
    const began = performance.now();
    await playPast(element, element.tell() + 200);
    expect(performance.now() - began).to.be.above(600);
  });

  it('survives play() followed at once by pause() or by a new source', async () => {
    const element = await open();
    const log = record(element);
    const plays = [element.play()];
    element.pause();
    await plays[0];
    expect(element.isPlaying()).to.equal(false);
    plays.push(element.play());
    element.src = media(file, { second: '' });
    await next(element, 'media-loaded');
    await Promise.all(plays);
    expect(element.state).to.equal('stopped');
    expect(log.filter((entry) => /error|warning/.test(entry))).to.eql([]);
  });

  it('does not play if pause() follows a play() that waits for the load', async () => {
    const element = await open('autoplay');
    const loading = element.load();
    const playing = element.play();
    element.pause();
    expect([await loading, await playing, element.state, element.paused]).to.eql([true, false, 'stopped', true]);
  });

  it(steps ? 'steps frame by frame' : 'has no frames to step', async () => {
    const element = await open();
    expect(await element.step(3)).to.equal(steps);
    if (!steps) return;
    expect(frameOnScreen(element)).to.equal(3);
    expect([await element.step(-1), frameOnScreen(element)]).to.eql([true, 2]);
  });
}
