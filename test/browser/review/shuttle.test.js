import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import '../../../dist/controls.js';
import { watchDecoders } from '../../support/decoders.js';
import {
  frameOnScreen,
  loaded,
  next,
  numberOn,
  part,
  playPast,
  record,
  seekTo,
  settled,
  until,
} from '../../support/harness.js';
import { hover, press } from '../../support/input.js';

afterEach(() => resetMouse());

describe('shuttle()', () => {
  it('goes back frame by frame across a key frame, within the memory limit, and play() goes on from there', async () => {
    const watch = watchDecoders();
    const element = await loaded('long-gop.mp4');
    await seekTo(element, 6400);
    const log = record(element);
    const shown = [];
    const note = () =>
      element.shuttleSpeed && (shown.push(frameOnScreen(element)), element.requestVideoFrameCallback(note));
    await element.shuttle(-1);
    element.requestVideoFrameCallback(note);
    await until(() => shown.at(-1) < 140);
    expect(shown).to.eql([...new Set(shown)].sort((a, b) => b - a));
    expect([element.mediaElement.paused, element.played.length, watch.mostFrames <= 72]).to.eql([true, 0, true]);
    const turnedAt = element.tell();
    await playPast(element, turnedAt + 200);
    expect([element.shuttleSpeed, element.mediaElement.playbackRate, log]).to.eql([
      0,
      1,
      ['statechanged:playing', 'play'],
    ]);
  });

  it('rests on the frame that shows at a pause, and refuses what is no speed', async () => {
    const element = await loaded('clip.mp4');
    await seekTo(element, 1900);
    await element.shuttle(-1);
    await until(() => element.tell() < 1700);
    expect([await element.shuttle(17), await element.shuttle(NaN), element.shuttleSpeed]).to.eql([false, false, -1]);
    expect([await element.shuttle(0), element.state, element.shuttleSpeed]).to.eql([true, 'paused', 0]);
    const { number } = await element.getFrame();
    expect([frameOnScreen(element), Math.floor(element.tell() / 40)]).to.eql([number, number]);
    const overtaken = element.shuttle(-1);
    element.pause();
    expect([await overtaken, element.state]).to.eql([false, 'paused']);
  });

  it('obeys markers both ways, the lock, and a passage that loops', async () => {
    const element = await loaded('long-gop.mp4', 'locked-from="9000"');
    element.markers = [{ time: 2000, pause: true }, { time: 3000 }, { time: 3001 }];
    const met = [];
    element.addEventListener('media-marker', ({ marker }) => met.push(marker.time));
    await seekTo(element, 2500);
    await Promise.all([next(element, 'media-locked'), element.shuttle(16)]);
    expect([element.tell(), element.state, await element.shuttle(16)]).to.eql([9000, 'paused', false]);
    await Promise.all([next(element, 'media-pause'), element.shuttle(-16)]);
    await settled(element);
    expect([met, element.tell(), frameOnScreen(element)]).to.eql([[3000, 3001, 3001, 3000, 2000], 2000, 50]);

    Object.assign(element, { markers: [], loop: true, startPosition: 1800, stopPosition: 2600 });
    await element.shuttle(-1);
    await until(() => element.tell() > 2200);
    expect([element.state, element.tell() <= 2600]).to.eql(['playing', true]);
  });

  it('is no way past what has been played', async () => {
    const element = await loaded('long-gop.mp4', 'locked-from="played"');
    await playPast(element, 200);
    element.pause();
    const limit = element.seekable.end(0);
    await seekTo(element, 0);
    await Promise.all([next(element, 'media-locked'), element.shuttle(16)]);
    expect(element.currentTime).to.be.closeTo(limit, 0.1);
  });
});

describe('keys', () => {
  it('shuttle, mark a range and clear it in an editor', async () => {
    const element = await loaded('long.mp4', 'controls keys="editor" width="400"');
    await seekTo(element, 45_000);
    element.focus();
    const speeds = [];
    for (const key of 'llljjk') {
      const before = element.shuttleSpeed;
      await press(key);
      await until(() => element.shuttleSpeed !== before);
      speeds.push(element.shuttleSpeed);
    }
    expect([speeds, element.state]).to.eql([[1, 2, 4, -1, -2, 0], 'paused']);

    await element.seekFrame(40);
    await press('i');
    await element.seekFrame(79);
    await press('o');
    await until(() => element.stopPosition && part(element, 'range')?.style.right !== '0%');
    expect([element.startPosition, element.stopPosition]).to.eql([20_000, 40_000]);
    const [range, track] = ['range', 'track'].map((name) => part(element, name).getBoundingClientRect());
    expect((range.left - track.left) / track.width).to.be.closeTo(20_000 / element.length(), 0.01);
    expect(range.width / track.width).to.be.closeTo(20_000 / element.length(), 0.01);

    await press('x');
    expect([element.startPosition, element.stopPosition]).to.eql([0, null]);
  });

  it('are off with none', async () => {
    const element = await loaded('clip.mp4', 'controls');
    element.focus();
    await press('5');
    await until(() => element.tell() === 1000);
    element.keys = 'none';
    await press('k', '0', 'm');
    expect([element.paused, element.tell(), element.muted]).to.eql([true, 1000, false]);
    expect(part(element, 'play-button').hasAttribute('aria-keyshortcuts')).to.equal(false);
  });
});

describe('the controls of a review', () => {
  it('count every frame in playback', async () => {
    const element = await loaded('clip.mp4', 'id="film"');
    const time = await fixture('<media-ctrl-time for="film" show="frame"></media-ctrl-time>');
    const text = () => part(time, 'time')?.textContent;
    await until(() => text() === '0');
    const seen = new Set();
    let updates = 0;
    new MutationObserver(() => seen.add(text())).observe(time.shadowRoot, { characterData: true, subtree: true });
    element.addEventListener('timeupdate', () => updates++);
    await playPast(element, 1500);
    expect(seen.size).to.be.above(updates + 2);
  });

  it('replace the preview’s key frame with the very frame when the pointer rests', async () => {
    const element = await loaded('long-gop.mp4', 'controls width="600"');
    expect(numberOn(await element.thumbnail(4000))).to.equal(0);
    expect(numberOn(await element.thumbnail(4000, 160, { exact: true }))).to.equal(100);
    await hover(part(element, 'track'), 0.25);
    await until(() => part(element, 'preview') && Math.abs(numberOn(part(element, 'preview')) - 100) < 3);
  });
});
