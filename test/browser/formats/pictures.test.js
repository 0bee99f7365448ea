import { expect } from '@open-wc/testing';
import { useFfmpeg } from '../../support/ffmpeg.js';
import {
  fileOf,
  frameOnScreen,
  loaded,
  media,
  next,
  numberOn,
  part,
  player,
  playPast,
  record,
  seekTo,
  until,
  videoOf,
} from '../../support/harness.js';
import { coloursAt, screenOf } from '../../support/screen.js';
import { count, walk } from '../../support/steps.js';
import { watchFeeding, watchWorkers } from '../../support/workers.js';

const FILMS = {
  'film-xvid.avi': 'painted',
  'film-mpeg2.ts': 'painted',
  'film.wmv': 'painted',
  'film-variable.mkv': 'painted',
  'film-h264.avi': 'copied',
  'film-h264.flv': 'copied',
};
const wayOf = (element) => (videoOf(element).videoWidth ? 'copied' : 'painted');

describe('a picture on the ffmpeg backend', function () {
  this.timeout(40_000);
  useFfmpeg();

  for (const [file, way] of Object.entries(FILMS)) {
    it(`is ${way} from ${file}, with each frame at its own time`, async () => {
      const element = await loaded(file, 'backend="ffmpeg"');
      expect([wayOf(element), frameOnScreen(element), element.videoWidth]).to.eql([way, 0, 160]);
      const { time: start } = await element.getFrame();
      const timeOf = (number) => start + number * 40 + (file.includes('variable') ? (number * number * 7) % 31 : 0);
      // Around key frames, and where pieces meet.
      for (const number of [149, 150, 49, 50, 51, 299, 174, 175, 399, 1]) {
        await seekTo(element, timeOf(number) + 4);
        const told = await element.getFrame();
        expect([frameOnScreen(element), told.number, Math.round(told.time)]).to.eql([
          number,
          number,
          Math.round(timeOf(number)),
        ]);
      }
      await element.seekFrame(153);
      expect(
        await walk(
          element,
          count(8, () => -1),
        ),
      ).to.eql(count(8, (index) => 152 - index));
      expect([await element.step(1000), frameOnScreen(element)]).to.eql([false, 399]);
      expect(numberOn(await createImageBitmap(await element.snapshot()))).to.equal(399);
      expect(numberOn(await element.thumbnail(timeOf(200) + 4))).to.equal(200);
    });
  }

  for (const [file, frames] of Object.entries({
    'open-gop.flv': [80, 49],
    'gap.flv': [25, 25],
    'late-sound.flv': [80, 49],
    'early-end.flv': [39, 39],
    'bare.h264': [80, 49],
    'intra.avi': [80, 49],
    'program.vob': [80, 49],
    'late-start.mkv': [80, 49],
  })) {
    it(`has the right frames and length in ${file}`, async () => {
      const element = await loaded(file, 'backend="ffmpeg"');
      // There is no frame to tell of while painting takes over from the copy.
      let first;
      await until(async () => (first = await element.getFrame()));
      const start = first.time;
      // The length of a program stream or a bare one is a guess.
      expect([first.number, Math.round(element.duration)]).to.eql([0, 4]);
      // A new load may not have that far buffered, and then has to begin in the middle.
      element.startPosition = start + 3210;
      await element.load(media(file));
      const shown = [frameOnScreen(element)];
      await seekTo(element, start + 1970);
      expect([...shown, frameOnScreen(element)]).to.eql(frames);
    });
  }

  it('is copied with its AAC, so that nothing is decoded', async () => {
    const types = watchFeeding();
    const watch = watchWorkers();
    await playPast(await loaded('clip.flv'), 200);
    expect(types.join(' ')).to.match(/^video\/mp4; codecs="avc1\S+ audio\/mp4; codecs="mp4a/);
    expect([watch.started, watch.frames]).to.eql([1, 0]);
  });

  it('is painted after all where the browser refuses the copy', async () => {
    const { appendBuffer } = SourceBuffer.prototype;
    SourceBuffer.prototype.appendBuffer = function (bytes) {
      const hasAvc = new TextDecoder('latin1').decode(bytes).includes('avcC');
      appendBuffer.call(this, hasAvc ? bytes.map((byte) => byte ^ 1) : bytes);
    };
    const element = await loaded('clip.flv').finally(() => (SourceBuffer.prototype.appendBuffer = appendBuffer));
    await seekTo(element, 1500);
    expect([wayOf(element), frameOnScreen(element)]).to.satisfy(([way, frame]) => way === 'painted' && frame > 33);
  });

  it('is found in a long FLV with no index, without reading what comes before', async () => {
    const film = new Uint8Array(await (await fileOf('film-h264.flv')).arrayBuffer());
    const watch = watchWorkers();
    const element = await loaded(repeatFlv(film, 40));
    await seekTo(element, 30 * 16_000 + 8010);
    expect(frameOnScreen(element)).to.be.within(196, 200);
    expect(watch.jobs.at(-1).omission.end).to.be.above(2 ** 19);
  });

  for (const [file, last] of [
    ['short-sound.avi', 99],
    ['short-picture.avi', 24],
  ]) {
    it(`plays ${file} to the end of its longer track`, async () => {
      const element = await loaded(file);
      element.addEventListener('media-stop', (event) => event.veto());
      await seekTo(element, 3500);
      await element.play();
      await next(element, 'media-pause');
      await element.snapshot();
      expect([frameOnScreen(element), element.tell() > 3950]).to.eql([last, true]);
    });
  }

  it('is painted where it ends long before the sound, which the browser would wait at', async () => {
    const element = await loaded('long-tail.flv');
    await seekTo(element, 20_000);
    await playPast(element, 20_100);
    expect([wayOf(element), frameOnScreen(element)]).to.eql(['painted', 24]);
  });

  it('is refused by name above 8K, and its sound is not played alone', async () => {
    const watch = watchWorkers();
    const element = await player();
    expect(await element.load(media('too-large.mov'))).to.equal(false);
    expect([element.error.kind, watch.frames]).to.eql(['limit', 0]);
    expect(element.error.message).to.match(/10000×6000.*8K/);
  });

  it('has no combs if it is interlaced', async () => {
    const element = await loaded('interlaced.ts');
    await element.step(3);
    const bitmap = await createImageBitmap(await element.snapshot());
    const rowAt = (y) =>
      coloursAt(
        bitmap,
        count(160, (x) => [x / 160, y / 96]),
      );
    const [even, odd] = [rowAt(40), rowAt(41)];
    expect(Math.max(...even.map((value, index) => Math.abs(value - odd[index])))).to.be.below(16);
    expect([bitmap.height, Math.min(...even) < 20, Math.max(...even) > 235]).to.eql([96, true, true]);
  });

  for (const file of ['709.mp4', '10-bit.webm', 'pq.webm', 'hlg.webm']) {
    it(`has the browser’s colours in colours-${file}`, async () => {
      const points = [0.05, 0.21, 0.35, 0.5, 0.64, 0.78, 0.93].map((x) => [x, 0.3]);
      // With no graphics card, Chromium maps the tones of HDR for a canvas, but not for the screen.
      const look = /pq|hlg/.test(file) ? () => element.snapshot().then(createImageBitmap) : () => screenOf(element);
      const element = await loaded(`colours-${file}`, 'width="400" backend="native"');
      await seekTo(element, 100);
      const browsers = coloursAt(await look(), points);
      watchFeeding({ refusing: /^video/ });
      await element.load(media(`colours-${file}`), { backend: 'ffmpeg' });
      await seekTo(element, 100);
      const ours = coloursAt(await look(), points);
      expect([wayOf(element), new Set(ours).size > 2]).to.eql(['painted', true]);
      expect(
        Math.max(...ours.map((value, index) => Math.abs(value - browsers[index]))),
        `${ours} | ${browsers}`,
      ).to.be.at.most(4);
    });
  }

  // Firefox itself ignores the range of the first, and takes the second for BT.709.
  for (const [file, yellow] of [
    ['601-full.mp4', [181, 181, 14]],
    ['untagged-sd.mp4', [191, 191, 0]],
  ]) {
    it(`has the standard’s colours in colours-${file}`, async () => {
      watchFeeding({ refusing: /^video/ });
      const element = await loaded(`colours-${file}`, 'width="400" backend="ffmpeg"');
      const ours = coloursAt(await screenOf(element), [[0.21, 0.3]]);
      for (const [index, value] of ours.entries()) expect(value).to.be.closeTo(yellow[index], 3);
    });
  }

  for (const file of ['rotated.mp4', 'wide-pixels.mp4']) {
    it(`is painted from ${file} in the browser’s shape, and the same way up`, async () => {
      const points = count(100, (index) => [(index % 10) / 10 + 0.05, Math.floor(index / 10) / 10 + 0.05]);
      const lookOf = async (element) => {
        await seekTo(element, 220);
        const bitmap = await createImageBitmap(await element.snapshot());
        return [bitmap.width, bitmap.height, coloursAt(bitmap, points).map((value) => value > 128)];
      };
      const browsers = await lookOf(await loaded(file));
      watchFeeding({ refusing: /^video/ });
      const element = await loaded(file, 'backend="ffmpeg"');
      expect([wayOf(element), await lookOf(element)]).to.eql(['painted', browsers]);
    });
  }
});

describe('ProRes', () => {
  it('is painted against silence, and steps and ends on its frames', async () => {
    const types = watchFeeding();
    const element = await loaded('prores-silent.mov');
    const log = record(element);
    expect([element.activeBackend, types]).to.eql(['remux', ['audio/mp4; codecs="flac"']]);
    await element.seekFrame(40);
    expect(await walk(element, [1, -1, -1, -20, 27])).to.eql([41, 40, 39, 19, 46]);
    expect(numberOn(await element.thumbnail(410))).to.equal(10);
    await element.play();
    await next(element, 'media-finished');
    await until(() => frameOnScreen(element) === 0 && part(element, 'media').querySelector('canvas'));
    expect(log.filter((entry) => /error|warning/.test(entry))).to.eql([]);
  });
});

/** The same film so many times over, with later timestamps and the length to match. */
function repeatFlv(film, times) {
  const tags = [];
  for (let at = 13; at < film.length; at += tags.at(-1).length) {
    tags.push(film.slice(at, at + 15 + (new DataView(film.buffer).getUint32(at) & 0xffffff)));
  }
  // The metadata and the two sequence headers come first, and the end of the sequence last.
  const [metadata, ...headers] = tags.splice(0, 3);
  tags.pop();
  const duration = new TextDecoder('latin1').decode(metadata).indexOf('duration') + 'duration'.length + 1;
  new DataView(metadata.buffer).setFloat64(duration, times * 16);
  const later = (tag, ms) => {
    const copy = tag.slice();
    const view = new DataView(copy.buffer);
    view.setUint32(4, view.getUint32(4) + ms * 256);
    return copy;
  };
  const body = count(times, (turn) => tags.map((tag) => later(tag, turn * 16_000))).flat();
  return new File([film.subarray(0, 13), metadata, ...headers, ...body], 'long.flv');
}
