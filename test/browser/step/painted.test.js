import { expect } from '@open-wc/testing';
import { resetMouse, sendKeys } from '@web/test-runner-commands';
import { vtt } from '../../support/controls.js';
import { watchDecoders } from '../../support/decoders.js';
import {
  engine,
  frameOnScreen,
  loaded,
  media,
  next,
  numberOn,
  once,
  part,
  record,
  recordTypes,
  seekTo,
  settled,
  until,
  videoOf,
} from '../../support/harness.js';
import { click, hover, mouse } from '../../support/input.js';
import { coloursAt, screenOf } from '../../support/screen.js';
import { count, walk } from '../../support/steps.js';

const isPainted = (element) => !!part(element, 'media').querySelector('canvas');
const caughtUp = (element) =>
  until(() => !videoOf(element).seeking && Math.abs(videoOf(element).currentTime - element.currentTime) < 0.001);
const longGop = (attributes = '', children = '') => loaded('long-gop.mp4', `width="400" ${attributes}`, children);

afterEach(() => resetMouse());

describe('painted steps', function () {
  this.timeout(30_000);

  it('cross key frames both ways, with a few runs of the decoder and a bounded number of frames', async () => {
    const watch = watchDecoders();
    const element = await longGop();
    await element.seekFrame(140);
    expect(
      await walk(
        element,
        count(30, () => 1),
      ),
    ).to.eql(count(30, (index) => 141 + index));
    expect(
      await walk(
        element,
        count(110, () => -1),
      ),
    ).to.eql(count(110, (index) => 169 - index));
    expect(await walk(element, [250, -1, 1, 1, -300])).to.eql([310, 309, 310, 311, 11]);
    expect(watch.made).to.be.within(3, 16);
    expect(watch.mostFrames).to.be.within(32, 72);
  });

  it('decode only the reference frames on the way from a key frame', async () => {
    const decoded = [];
    watchDecoders(
      (Decoder) =>
        class extends Decoder {
          decode = (chunk) => (decoded.push(chunk.timestamp / 40_000), super.decode(chunk));
        },
    );
    const element = await longGop();
    await element.seekFrame(140);
    expect(await walk(element, [-1, -1, -1, -1])).to.eql([139, 138, 137, 136]);
    expect(new Set(decoded.filter((frame) => frame < 60)).size).to.be.within(15, 45);
  });

  it('tell their position at once, with the events and the captions, and the <video> follows', async () => {
    const track = `<track default src="${vtt('00:04.000 --> 00:04.040\nOnly on 100')}">`;
    const element = await longGop('', track);
    await element.step(99);
    const log = recordTypes(element, 'seeking timeupdate seeked');
    await element.step();
    await until(() => part(element, 'cue'));
    expect([element.tell(), element.currentTime, isPainted(element)]).to.eql([4020, 4.02, true]);
    await caughtUp(element);
    await until(() => numberOn(videoOf(element)) === 100);
    expect([element.tell(), numberOn(await screenOf(element)), log.join()]).to.eql([
      4020,
      100,
      'seeking,timeupdate,timeupdate,seeked',
    ]);
    await element.step();
    expect(part(element, 'cue')).to.equal(null);
  });

  for (const [file, hasRested] of [
    ['long-gop.mp4', false],
    ['long-gop.mp4', true],
    ['ac3.mkv', false],
    ['steps-b-frames.mkv', true],
  ]) {
    it(`are where play() goes on: ${file}, ${hasRested ? 'after a rest' : 'at once'}`, async () => {
      const element = await loaded(file, 'width="400"');
      await element.step(22);
      expect(isPainted(element)).to.equal(true);
      if (hasRested) await caughtUp(element);
      element.playbackRate = 0.25;
      const seen = [];
      await element.play();
      await until(() => seen.push([frameOnScreen(element), element.tell()]) && frameOnScreen(element) > 24);
      expect([Math.min(...seen.map(([frame]) => frame)), isPainted(element)]).to.eql([22, false]);
      expect(Math.min(...seen.map(([, ms]) => ms))).to.be.at.least(880);
      expect(element.played.start(0)).to.be.at.least(0.88);
    });
  }

  it('give way to a seek, also one that is made on the <video>', async () => {
    const element = await longGop();
    await element.step(5);
    await seekTo(element, 8020);
    expect([numberOn(await screenOf(element)), isPainted(element)]).to.eql([200, false]);
    await element.step(5);
    await caughtUp(element);
    videoOf(element).currentTime = 2.02;
    await next(element, 'seeked');
    expect([element.tell(), frameOnScreen(element)]).to.eql([2020, 50]);
  });

  for (const [name, leave] of Object.entries({
    play: (element) => element.play(),
    'a seek': (element) => element.seek(0),
    'a load': (element) => element.load(media('tone.mp3')),
    removal: (element) => element.remove(),
  })) {
    it(`let go of their frames and their decoder on ${name}`, async () => {
      const watch = watchDecoders();
      const element = await longGop();
      await element.step(100);
      expect(watch.frames.size).to.be.above(20);
      element.step(-60);
      await once(element, 'seeking');
      await leave(element);
      await until(
        () => watch.frames.size + watch.decoders.size === 0 && !part(element, 'media')?.querySelector('canvas'),
      );
    });
  }

  it('copy the frames of a hardware decoder, and hand its own back', async () => {
    const watch = watchDecoders(
      (Decoder) =>
        class extends Decoder {
          static isConfigSupported = (config) =>
            super.isConfigSupported({ ...config, hardwareAcceleration: 'no-preference' });
        },
    );
    navigator.mediaCapabilities.decodingInfo = async () => ({ powerEfficient: true });
    const element = await loaded('rotated.mp4');
    await element.step(20).finally(() => delete navigator.mediaCapabilities.decodingInfo);
    await element.step(-1);
    const painted = await screenOf(element);
    expect([isPainted(element), watch.frames.size < 10]).to.eql([true, true]);
    await seekTo(element, element.tell());
    expectAlike(painted, await screenOf(element));
  });

  it('are sought while the <video> floats, so that its window agrees', async function () {
    if (!document.pictureInPictureEnabled) this.skip();
    const element = await longGop('controls');
    await element.step(3);
    await Promise.all([once(element, 'enterpictureinpicture'), click(part(element, 'pip-button'))]);
    await element.step(3);
    expect([numberOn(videoOf(element)), isPainted(element)]).to.eql([6, false]);
    await document.exitPictureInPicture();
  });
});

/** At the middles of a grid that misses the edges of the fixtures' stripes and bars. */
function expectAlike(a, b, isCropped) {
  const shares = [0.05, 0.25, 0.35, 0.47, 0.65, 0.76, 0.95];
  const points = shares.flatMap((x) => shares.filter((y) => y < 0.6 || y > 0.9).map((y) => [x, y]));
  const [first, second] = [a, b].map((picture) => coloursAt(picture, points));
  const differences = first.map((value, index) => Math.abs(value - second[index]));
  // A cropped picture puts a few of the points on an edge, which the two scale differently.
  expect(differences.filter((by) => by > 3).length, `${differences}`).to.be.at.most(isCropped ? 9 : 0);
  expect(new Set(first).size).to.be.above(1);
}

describe('a painted frame looks as the <video> shows it', () => {
  for (const [file, attributes = 'width="400"'] of [
    ['colours-untagged-sd.mp4'],
    ['colours-untagged-hd.mp4'],
    ['colours-709.mp4'],
    ['colours-601-full.mp4'],
    ['colours-untagged-sd.webm'],
    ['colours-untagged-hd.webm'],
    ['colours-untagged-sd.mp4', 'backend="remux"'],
    ['rotated.mp4', ''],
    ['wide-pixels.mp4', ''],
    ['colours-709.mp4', 'width="300" height="300" style="--media-ctrl-fit: cover"'],
  ]) {
    it(`${file} ${attributes}`, async function () {
      // In WebKitGTK a bare VideoDecoder and a bare <video> differ on full-range colours.
      if (engine === 'webkit' && file.includes('full')) this.skip();
      const element = await loaded(file, attributes);
      await element.step(5);
      expect(isPainted(element)).to.equal(true);
      const painted = await screenOf(element);
      await seekTo(element, element.tell());
      expect(isPainted(element)).to.equal(false);
      expectAlike(painted, await screenOf(element), attributes.includes('cover'));
    });
  }
});

describe('steps fall back to seeking, with no warning', () => {
  for (const [name, extend] of Object.entries({
    'without WebCodecs': () => undefined,
    'if the codec is refused': (Decoder) =>
      class extends Decoder {
        static isConfigSupported = async () => ({ supported: false });
      },
    'if the decoder cannot be set up': (Decoder) =>
      class extends Decoder {
        configure() {
          throw new DOMException('No decoder is left.', 'NotSupportedError');
        }
      },
    'if the decoder breaks down on the way': (Decoder) =>
      class extends Decoder {
        decode(chunk) {
          if (chunk.timestamp > 1e6) throw new DOMException('Damaged.', 'EncodingError');
          super.decode(chunk);
        }
      },
  })) {
    it(name, async () => {
      watchDecoders(extend);
      const element = await loaded('steps-29.97-b-frames.mp4');
      const log = record(element);
      expect(await walk(element, [1, 1, 40, 1, -1, -40])).to.eql([1, 2, 42, 43, 42, 2]);
      await until(async () => numberOn(await screenOf(element)) === 2);
      expect([log, (await element.getFrame()).number]).to.eql([[], 2]);
    });
  }
});

describe('a held step', () => {
  /** The frames that show while `hold` lasts, and the time that they took. */
  async function framesDuring(element, hold, isDone, release) {
    const frames = [];
    const began = performance.now();
    element.addEventListener('seeked', () => frames.push(frameOnScreen(element)));
    await hold();
    while (!isDone()) await Promise.all([next(element, 'seeked'), hold.again?.()]);
    await release();
    const ms = performance.now() - began;
    await element.step(0);
    return { frames: frames.slice(0, -1), ms };
  }

  for (const [button, key, direction] of [
    ['step-forward-button', '.', 1],
    ['step-back-button', ',', -1],
  ]) {
    for (const by of ['button', 'key']) {
      it(`shows every frame, no faster than the clip, and ends with the press: ${by} ${key}`, async () => {
        const element = await longGop('controls');
        await element.seekFrame(150 - 10 * direction);
        await hover(part(element, button));
        element.focus();
        const down = () => sendKeys({ down: key });
        const { frames, ms } = await framesDuring(
          element,
          by === 'key' ? Object.assign(() => down().then(down), { again: down }) : () => mouse('down'),
          () => (frameOnScreen(element) - 150) * direction > 15,
          () => (by === 'key' ? sendKeys({ up: key }) : mouse('up')),
        );
        expect(frames).to.eql(count(frames.length, (index) => 150 + (index - 9) * direction));
        expect(ms).to.be.at.least((frames.length - 2) * 40);
        await caughtUp(element);
        await settled(element);
        expect(frameOnScreen(element)).to.equal(frames.at(-1));
      });
    }
  }
});
