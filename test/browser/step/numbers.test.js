import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import '../../../dist/controls.js';
import { menuItem, openMenu, textOf } from '../../support/controls.js';
import {
  engine,
  fileOf,
  frameOnScreen,
  loaded,
  media,
  numberOn,
  onOtherOrigin,
  part,
  playPast,
  player,
  seekTo,
  until,
} from '../../support/harness.js';
import { click, press } from '../../support/input.js';
import { CLIPS } from '../../support/steps.js';

/** The same WebM with a long EBML Void at its end, and so too large to be read through at once. */
async function padded(name) {
  const bytes = 5 * 2 ** 20;
  const header = Uint8Array.of(0xec, 0x10, bytes >> 16, 0, 0);
  return new File([await fileOf(name), header, new Uint8Array(bytes)], name);
}

afterEach(() => resetMouse());

describe('getFrame()', () => {
  for (const [file, expected] of Object.entries({
    'clip.mp4': { time: 1480, rate: 25, timecode: '00:00:01:12' },
    'clip.gif': { time: 1480, rate: 25, timecode: '00:00:01:12' },
    'steps-29.97-b-frames.mp4': { time: 1234.567, rate: 30000 / 1001, timecode: '00:00:01;07' },
    'steps-23.976.webm': { time: 1543, rate: 24000 / 1001, timecode: '00:00:01:13' },
    'steps-variable.mp4': { rate: null, timecode: null },
    'steps-variable.webm': { rate: null, timecode: null },
    'steps-variable.gif': { rate: null, timecode: null },
    'ac3.mkv': { rate: 25, timecode: '00:00:01:12' },
    'clip.ts': { rate: 25, timecode: '00:00:01:12' },
    'clip.m3u8': { rate: 25, timecode: '00:00:01:12' },
    'clip.mpd': { rate: 25, timecode: '00:00:01:12' },
  })) {
    it(`tells the number, time, rate and timecode: ${file}`, async () => {
      const element = await loaded(file);
      expect((await element.getFrame()).number).to.equal(0);
      element.step(37);
      const frame = await element.getFrame();
      expect([frame.number, frameOnScreen(element), frame.timecode]).to.eql([37, 37, expected.timecode]);
      expect(frame.rate && frame.rate.toFixed(6)).to.equal(expected.rate && expected.rate.toFixed(6));
      expect(element.tell() - frame.time).to.be.within(0, 21);
      if (expected.time) expect(frame.time).to.be.closeTo(expected.time, 8);
    });
  }

  it('tells the frame on screen after a seek and after playback, and does not move', async () => {
    const element = await loaded('steps-29.97-b-frames.mp4');
    await seekTo(element, 1001);
    expect((await element.getFrame()).number).to.equal(frameOnScreen(element));
    for (let round = 0; round < 4; round++) {
      await playPast(element, element.tell() + 60);
      element.pause();
      const seen = [];
      await until(() => seen.push(frameOnScreen(element)) > 8 && new Set(seen.slice(-8)).size === 1);
      const position = element.tell();
      expect([(await element.getFrame()).number, element.tell(), frameOnScreen(element)]).to.eql([
        seen.at(-1),
        position,
        seen.at(-1),
      ]);
    }
  });

  it('counts the frames of a small file whose rate breaks, and gives it no timecode', async () => {
    const element = await loaded('gap.webm');
    await element.seekFrame(105);
    expect([frameOnScreen(element), await element.getFrame()]).to.eql([
      115,
      { number: 105, time: 4600, rate: null, timecode: null },
    ]);
  });

  it('tells the frame on screen at the end of a gap, whichever the browser shows', async function () {
    // In WebKitGTK a bare MediaSource shows no frame after a seek into a gap in WebM.
    if (engine === 'webkit') this.skip();
    const element = await loaded('gap-vp8.mkv');
    await seekTo(element, 2500);
    await element.getFrame();
    await seekTo(element, 3190);
    const { number } = await element.getFrame();
    expect(number).to.equal({ 49: 49, 80: 50 }[frameOnScreen(element)]);
  });

  for (const name of ['halving.m3u8', 'halving.mpd']) {
    it(`steps by the frames of a stream whose rate changes, and gives no number from there on: ${name}`, async () => {
      const element = await loaded(name);
      await seekTo(element, 1330);
      const seen = [];
      for (const frames of [1, 1, 1, -1]) {
        await element.step(frames);
        const { time, number } = await element.getFrame();
        seen.push([frameOnScreen(element), Math.round(time), number]);
      }
      expect(seen.slice(1)).to.eql([36, 38, 36].map((frame) => [frame, frame * 40, null]));
      expect(seen[0].slice(0, 2)).to.eql([34, 1360]);
    });
  }

  it('counts the frames of a large file too, whatever its rate', async () => {
    const steady = await loaded(await padded('steps-23.976.webm'));
    expect([await steady.seekFrame(110), frameOnScreen(steady), (await steady.getFrame()).timecode]).to.eql([
      true,
      110,
      '00:00:04:14',
    ]);
    const broken = await loaded(await padded('gap.webm'));
    await seekTo(broken, 5100);
    expect([frameOnScreen(broken), await broken.getFrame()]).to.eql([
      127,
      { number: 117, time: 5080, rate: null, timecode: null },
    ]);
    const uneven = await loaded(await padded('steps-variable.webm'));
    expect([await uneven.seekFrame(85), frameOnScreen(uneven), (await uneven.getFrame()).number]).to.eql([
      true,
      85,
      85,
    ]);
  });

  it('answers for the moment of the call', async () => {
    const element = await loaded('clip.mp4');
    const answers = [element.getFrame()];
    element.seek(400);
    answers.push(element.getFrame());
    element.seek(800);
    for (let steps = 0; steps < 2; steps++) answers.push((element.step(), element.getFrame()));
    expect((await Promise.all(answers)).map(({ number }) => number)).to.eql([0, 10, 21, 22]);
    await playPast(element, 1100);
    element.pause();
    const seen = [];
    await until(() => seen.push(frameOnScreen(element)) > 8 && new Set(seen.slice(-8)).size === 1);
    const answer = element.getFrame();
    element.seek(0);
    expect((await answer).number).to.equal(seen.at(-1));
  });

  it('gives only the time where the bytes cannot be read, and nothing where there is no picture', async () => {
    const foreign = await loaded(onOtherOrigin(media('clip.mp4')));
    await foreign.step(10);
    const frame = await foreign.getFrame();
    expect({ ...frame, time: Math.round(frame.time) }).to.eql({ number: null, time: 400, rate: null, timecode: null });
    const others = await Promise.all([player(), loaded('tone.mp3'), loaded('tone.aiff'), loaded('still.png')]);
    expect(await Promise.all(others.map((element) => element.getFrame()))).to.eql([
      null,
      null,
      null,
      { number: 0, time: 0, rate: null, timecode: null },
    ]);
  });
});

describe('seekFrame()', () => {
  for (const [clip, first] of Object.entries(CLIPS)) {
    it(`shows the frame of that number: ${clip}`, async function () {
      // GStreamer cannot begin in an open GOP: its VideoDecoder fails, and a bare <video> shows a damaged frame.
      if (engine === 'webkit' && clip.includes('open-gop')) this.skip();
      const element = await loaded(clip);
      const shown = [];
      for (const number of [119, 0, 59, 60, 7])
        shown.push((await element.seekFrame(number)) && frameOnScreen(element) - first);
      expect(shown).to.eql([119, 0, 59, 60, 7]);
    });
  }

  it('goes by drop-frame timecode across a minute', async () => {
    const element = await loaded('drop-frame.mp4');
    const timecodes = [];
    await element.seekFrame('00:00:59;28');
    // The ten stripes count to 1023.
    expect(frameOnScreen(element)).to.equal(1798 - 1024);
    for (let steps = 0; steps < 3; steps++)
      timecodes.push(await element.step().then(async () => (await element.getFrame()).timecode));
    expect(timecodes).to.eql(['00:00:59;29', '00:01:00;02', '00:01:00;03']);
    expect([
      await element.seekFrame('00:01:00;01'),
      await element.seekFrame('00:01:00:02'),
      frameOnScreen(element),
    ]).to.eql([false, true, 1800 - 1024]);
  });

  for (const file of ['clip.mp4', 'clip.gif']) {
    it(`resolves false, and stays, for what is out of range or no frame at all: ${file}`, async () => {
      const element = await loaded(file);
      await element.seekFrame(9);
      const wrong = [
        50,
        -1,
        1.5,
        NaN,
        Infinity,
        null,
        undefined,
        {},
        '',
        '12',
        'soon',
        '00:00:02:00',
        '00:00:00:25',
        '00:61:00:00',
      ];
      const results = [];
      for (const target of wrong) results.push(await element.seekFrame(target));
      expect([results, frameOnScreen(element)]).to.eql([wrong.map(() => false), 9]);
      expect([await (await player()).seekFrame(0), await (await loaded('tone.mp3')).seekFrame(0)]).to.eql([
        false,
        false,
      ]);
    });
  }

  it('pauses, gives way to a newer one, and is where later steps count from', async () => {
    const element = await loaded('clip.mp4');
    await element.play();
    const calls = [element.seekFrame(40), element.seekFrame(10), element.step(2), element.step()];
    expect([element.state, await Promise.all(calls), frameOnScreen(element)]).to.eql([
      'paused',
      [false, true, true, true],
      13,
    ]);
  });
});

describe('seekFrame() without waiting', () => {
  it('resolves true for both of two calls for the same frame, as a double click makes', async () => {
    const element = await loaded('clip.mp4');
    const twice = (target) => Promise.all([element.seekFrame(target), element.seekFrame(target)]);
    expect([await twice(40), await twice(9999), frameOnScreen(element)]).to.eql([[true, true], [false, false], 40]);
    const cancelled = element.seekFrame(20);
    element.seek(0);
    expect([await Promise.all([cancelled, element.seekFrame(20)]), frameOnScreen(element)]).to.eql([[false, true], 20]);
  });

  it('does not overtake one that a step counts from', async () => {
    const element = await loaded('clip.mp4');
    const calls = [element.seekFrame(40), element.step(), element.seekFrame(9999)];
    expect([await Promise.all(calls), frameOnScreen(element)]).to.eql([[true, true, false], 41]);
  });
});

describe('the controls', () => {
  it('show the timecode while the viewer steps, or the exact time if there is none', async () => {
    const element = await loaded('clip.mp4', 'controls');
    element.focus();
    await press('.', '.');
    await until(() => part(element, 'time').textContent === '00:00:00:02');
    await press('k');
    expect(part(element, 'time').textContent).to.match(/^0:00 \/ 0:02$/);
    await element.load(media('steps-variable.gif'));
    await press('.');
    expect(await textOf(element, 'timecode')).to.equal(`0:00.0${(await element.getFrame()).time}`);
  });

  it('show the timecode and the number in <media-ctrl-time>, also in playback and after a seek', async () => {
    const element = await loaded('clip.mp4', 'id="film"');
    const times = await Promise.all(
      ['timecode', 'frame'].map((show) => fixture(`<media-ctrl-time for="film" show="${show}"></media-ctrl-time>`)),
    );
    const shown = () => times.map((time) => part(time, 'time').textContent).join(' ');
    await until(() => shown() === '00:00:00:00 0');
    await seekTo(element, 1100);
    await until(() => shown() === '00:00:01:02 27');
    element.playbackRate = 0.25;
    await element.play();
    await until(() => Number(shown().split(' ')[1]) > 29);
    await element.load(media('tone.mp3'));
    await until(() => shown() === '0:00 –');
  });

  it('save the frame as a picture', async () => {
    const element = await loaded('clip.mp4', 'controls');
    await element.step(37);
    const links = [];
    HTMLAnchorElement.prototype.click = function () {
      links.push(this);
    };
    await openMenu(element);
    await click(menuItem(element, 'Save this frame'));
    await until(() => links.length).finally(() => delete HTMLAnchorElement.prototype.click);
    const picture = await createImageBitmap(await (await fetch(links[0].href)).blob());
    expect([links[0].download, picture.width, numberOn(picture)]).to.eql(['clip-00-00-01-12.png', 320, 37]);
  });
});
