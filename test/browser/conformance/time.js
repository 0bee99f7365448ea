import { expect } from '@open-wc/testing';
import { frameOnScreen, next, playPast, record, seekTo, settled, until } from '../../support/harness.js';

export function time({ picture, steps, open, firstFrameMs }) {
  async function expectRestAt(element, ms) {
    expect([element.tell(), element.state]).to.eql([ms, 'paused']);
    await settled(element);
    expect(element.tell()).to.equal(ms);
    if (picture) expect(frameOnScreen(element)).to.equal(Math.floor((ms - firstFrameMs) / 40));
  }

  for (const rate of [0.25, 4]) {
    it(`rests exactly at a vetoed stop, a pausing marker and the lock, at ${rate}×`, async () => {
      const element = await open('start-position="700" stop-position="800" locked-from="1010"');
      element.markers = [{ time: 900, pause: true }];
      element.playbackRate = rate;
      element.addEventListener('media-stop', (event) => (event.veto(), element.pause()));
      for (const [type, ms] of [
        ['media-pause', 800],
        ['media-marker', 900],
        ['media-locked', 1010],
      ]) {
        await Promise.all([next(element, type), element.play()]);
        await expectRestAt(element, ms);
      }
      expect([await element.play(), element.tell(), element.played.length]).to.eql([false, 1010, 1]);
    });
  }

  it('rests exactly at the end of a cue with pauseOnExit', async () => {
    const element = await open('start-position="600"');
    const track = element.addTextTrack('metadata');
    track.addCue(Object.assign(new VTTCue(0.5, 1.1, ''), { pauseOnExit: true }));
    await until(() => track.activeCues?.length);
    await Promise.all([next(element, 'media-pause'), element.play()]);
    await expectRestAt(element, 1100);
    await playPast(element, 1200);
  });

  it('is held by an extension on the frame of its point, and goes on from another URL', async () => {
    const element = await open('start-position="600"');
    const holding = new Promise((resolve) => {
      element.extensions = [
        (_, { hold }) => ({ points: () => [{ time: 810, exact: true, reached: () => resolve(hold()) }] }),
      ];
    });
    await element.play();
    const log = record(element);
    const release = await holding;
    const expectHeld = () => {
      expect([element.tell(), element.state]).to.eql([810, 'playing']);
      if (picture) expect(frameOnScreen(element)).to.equal(Math.floor((810 - firstFrameMs) / 40));
    };
    await settled(element);
    expectHeld();
    expect(await element.switchSource(`${element.currentSrc}#again`)).to.equal(true);
    expectHeld();
    release();
    await playPast(element, 900);
    expect(log).to.eql([]);
  });

  it('shuttles both ways, and leaves the rate alone', async () => {
    const element = await open('start-position="600"');
    await seekTo(element, 1000);
    expect([await element.shuttle(-2), element.state, element.shuttleSpeed]).to.eql([true, 'playing', -2]);
    await next(element, 'media-pause');
    await expectRestAt(element, 600);
    expect([element.shuttleSpeed, await element.shuttle(-1)]).to.eql([0, false]);
    for (const speed of [4, 8]) {
      await Promise.all([next(element, 'media-finished'), element.shuttle(speed)]);
      expect([element.shuttleSpeed, element.playbackRate]).to.eql([0, 1]);
    }
  });

  if (picture) {
    it('calls back with the time of each frame, in playback and after a seek and a step', async () => {
      const element = await open();
      const nextFrame = async () => {
        const { mediaTime } = await new Promise((resolve) =>
          element.requestVideoFrameCallback((_, data) => resolve(data)),
        );
        return (mediaTime * 1000 - firstFrameMs) / 40;
      };
      const frameAfter = async (move) => (await Promise.all([nextFrame(), move()]))[0];
      element.cancelVideoFrameCallback(element.requestVideoFrameCallback(() => expect.fail('It was cancelled.')));
      // Without the frame times of the media, Firefox can tell only the time that was sought.
      expect(await frameAfter(() => seekTo(element, steps ? 430 : 402))).to.be.closeTo(10, 0.3);
      if (steps) expect(await frameAfter(() => element.step())).to.be.closeTo(11, 0.3);
      element.playbackRate = 0.5;
      await element.play();
      const [first, second] = [await nextFrame(), await nextFrame()];
      expect(second).to.be.above(first).and.closeTo(Math.round(second), 0.3);
    });
  }

  it('lets no seek or step past the lock, and asks the page before each', async () => {
    const element = await open('locked-from="1000"');
    const log = record(element);
    const moves = [];
    element.addEventListener('media-seek', ({ from, to }) => moves.push([from, to]));
    element.addEventListener('media-locked', () => log.push('locked'));
    expect([element.seekable.end(0), element.seek(1500), moves.splice(0), log]).to.eql([
      1,
      1000,
      [[0, 1000]],
      ['locked'],
    ]);
    if (!steps) return;
    expect([await element.step(), await element.seekFrame(40), element.tell()]).to.eql([false, false, 1000]);
    await seekTo(element, 420);
    const atSeeking = next(element, 'seeking').then(() => element.tell());
    expect(await element.step(2)).to.equal(true);
    expect([Math.floor((await atSeeking) / 40), moves.at(-1)]).to.eql([12, [420, element.tell()]]);
    element.addEventListener('media-seek', (event) => event.veto());
    expect([element.seek(0), await element.step(), frameOnScreen(element)]).to.eql([-1, false, 12]);
  });
}
