import { expect } from '@open-wc/testing';
import {
  frameOnScreen,
  loaded,
  media,
  newTag,
  next,
  once,
  playPast,
  record,
  settled,
  until,
} from '../../support/harness.js';

/** Resolves when the group's code has come, which a rate that is passed on shows. */
async function pair(first, second, attributes = '') {
  const group = `mediagroup="${newTag()}"`;
  const [a, b] = [await loaded(first, group), await loaded(second, `${group} muted ${attributes}`)];
  await until(() => ((a.playbackRate = 3 - a.playbackRate), b.playbackRate === 2));
  a.playbackRate = 1;
  await until(() => b.playbackRate === 1);
  return [a, b];
}
const atRest = (players) => Promise.all(players.map(settled)).then(() => players.map(frameOnScreen));

describe('mediagroup', () => {
  it('seeks, steps, plays and pauses as one, whichever is commanded, and keeps each volume', async () => {
    const [a, b] = await pair('clip.mp4', 'clip.m3u8');
    a.seek(420);
    expect([b.tell(), await atRest([a, b])]).to.eql([420, [10, 10]]);
    await b.step(2);
    expect([a, b].map(frameOnScreen)).to.eql([12, 12]);
    await a.step(-1);
    expect([a, b].map(frameOnScreen)).to.eql([11, 11]);
    await playPast(b, 700);
    expect(a.state).to.equal('playing');
    a.pause();
    const [ofA, ofB] = await atRest([a, b]);
    expect([b.state, b.tell(), ofB, a.muted, b.muted]).to.eql(['paused', a.tell(), ofA, false, true]);
    b.stop();
    expect([a.state, a.tell()]).to.eql(['stopped', 0]);
  });

  it('pauses a follower before it seeks it to the leader, so that it cannot run on from there', async () => {
    const [a, b] = await pair('clip.mp4', 'clip.m3u8');
    await playPast(b, 100);
    const wasPaused = [];
    b.extensions = [() => ({ moved: () => void wasPaused.push(b.mediaElement.paused) })];
    a.pause();
    await atRest([a, b]);
    expect([wasPaused, b.tell()]).to.eql([[true], a.tell()]);
  });

  it('shows the frames of one instant at different rates, also while shuttling', async () => {
    const [a, b] = await pair('long-gop.mp4', 'steps-29.97-b-frames.mp4');
    await a.seekFrame(75);
    expect([a, b].map(frameOnScreen)).to.eql([75, 90]);
    await a.shuttle(-1);
    const apart = [];
    await until(
      () => apart.push(Math.abs((frameOnScreen(a) + 0.5) / 25 - (frameOnScreen(b) + 0.5) / 29.97)) && a.tell() < 2500,
    );
    expect([b.shuttleSpeed, Math.max(...apart) < 0.04]).to.eql([-1, true]);
    b.pause();
    await atRest([a, b]);
    expect([a.state, a.shuttleSpeed, a.tell()]).to.eql(['paused', 0, b.tell()]);
  });

  it('does not move for a step back from the first frame', async () => {
    const [a, b] = await pair('clip.mp4', 'steps-29.97-b-frames.mp4');
    expect([await a.step(-1), await b.step(-1), a.tell(), b.tell()]).to.eql([false, false, 0, 0]);
  });

  it('makes up for a drift in the silent one alone', async () => {
    const [a, b] = await pair('long-gop.mp4', 'long-gop.mp4');
    const changes = [];
    await playPast(a, 100);
    a.mediaElement.addEventListener('ratechange', () => changes.push(a.mediaElement.playbackRate));
    const apart = () => Math.abs(a.mediaElement.currentTime - b.mediaElement.currentTime);
    const rate = Object.getOwnPropertyDescriptor(HTMLMediaElement.prototype, 'playbackRate');
    // Holds the second back, as a slow device would.
    Object.defineProperty(b.mediaElement, 'playbackRate', { configurable: true, get: () => 1, set() {} });
    rate.set.call(b.mediaElement, 0.5);
    await until(() => apart() > 0.15);
    delete b.mediaElement.playbackRate;
    b.mediaElement.playbackRate = 1;
    await until(() => apart() < 0.02);
    expect([changes.filter((each) => each !== 1), b.playbackRate]).to.eql([[], 1]);
  });

  it('lets the shorter rest on its last frame, and finishes with the longer', async () => {
    const [a, b] = await pair('clip.mp4', 'steps-b-frames.mkv');
    const logs = [a, b].map(record);
    b.seek(1800);
    await playPast(b, 2300);
    expect([a.state, a.tell(), frameOnScreen(a)]).to.eql(['playing', 2000, 49]);
    b.seek(4600);
    await Promise.all([a, b].map((each) => next(each, 'media-finished')));
    for (const log of logs)
      expect(log).to.eql(['statechanged:playing', 'play', 'stop:end', 'statechanged:stopped', 'finished']);
    expect([a.tell(), b.tell()]).to.eql([0, 0]);
  });

  it('waits for one that loads, which then joins in, and goes on when it leaves', async () => {
    const [a, b] = await pair('long-gop.mp4', 'clip.mp4');
    await playPast(a, 200);
    const loading = b.load(media('steps-b-frames.mkv'));
    await once(a, 'waiting');
    expect([a.state, a.mediaElement.paused]).to.eql(['playing', true]);
    await loading;
    expect([b.state, b.tell() >= 200]).to.eql(['playing', true]);
    await playPast(a, a.tell() + 100);
    b.mediaGroup = null;
    b.pause();
    await playPast(a, a.tell() + 100);
    expect([a.state, b.state]).to.eql(['playing', 'paused']);
  });

  it('obeys the lock and the veto of any of them', async () => {
    const [a, b] = await pair('clip.mp4', 'clip.mp4', 'locked-from="1000"');
    a.seek(1500);
    expect([a.tell(), b.tell()]).to.eql([1000, 1000]);
    a.seek(800);
    await Promise.all([next(b, 'media-locked'), a.play()]);
    expect([a.state, await atRest([a, b])]).to.eql(['paused', [25, 25]]);
    b.addEventListener('media-seek', (event) => event.veto());
    a.seek(0);
    expect([a.tell(), await atRest([a, b])]).to.eql([1000, [25, 25]]);
  });
});
