import { expect } from '@open-wc/testing';
import { encodeSound } from '../../../dist/sound.js';
import { useFfmpeg } from '../../support/ffmpeg.js';
import { loaded, next, until } from '../../support/harness.js';
import { listenTo, peakOf } from '../../support/listen.js';

const HERTZ = 500;
const CENTRE_LEVEL = 0.5;

/** The two channels that a converting backend hands to the browser. */
async function fedSound(file, backend, sampleRate) {
  const { appendBuffer } = SourceBuffer.prototype;
  const fed = [];
  SourceBuffer.prototype.appendBuffer = function (bytes) {
    fed.push(bytes.slice());
    appendBuffer.call(this, bytes);
  };
  try {
    const element = await loaded(file, `backend="${backend}"`);
    await until(() => element.buffered.end(0) > 0.99);
  } finally {
    SourceBuffer.prototype.appendBuffer = appendBuffer;
  }
  const sound = await new OfflineAudioContext(2, 1, sampleRate).decodeAudioData(await new Blob(fed).arrayBuffer());
  return [sound.getChannelData(0), sound.getChannelData(1)];
}

/** The centre sounds alone for half a second, and then all channels are at full scale. */
function expectBrowserLevel(samples, sampleRate) {
  const between = (start, end) => samples.subarray(start * sampleRate, end * sampleRate);
  expect(peakOf(between(0.1, 0.4)) / CENTRE_LEVEL).to.be.closeTo(Math.SQRT1_2, 0.01);
  expect(peakOf(samples)).to.be.within(0.9, 0.99);
  // A pure tone obeys this recurrence, and one whose tops are cut off does not.
  const loud = between(0.6, 0.9);
  const twiceCosine = 2 * Math.cos((2 * Math.PI * HERTZ) / sampleRate);
  const flaws = loud.subarray(2).map((sample, at) => sample - twiceCosine * loud[at + 1] + loud[at]);
  expect(peakOf(flaws)).to.be.below(0.005);
}

describe('surround sound', () => {
  useFfmpeg();

  for (const [backend, file, sampleRate] of [
    ['remux', 'surround.mkv', 32_000],
    ['ffmpeg', 'surround.mkv', 32_000],
    ['ffmpeg', 'surround.flac', 8000],
  ]) {
    it(`has the browser’s level and does not clip, for ${file} on ${backend}`, async () => {
      for (const side of await fedSound(file, backend, sampleRate)) expectBrowserLevel(side, sampleRate);
    });
  }

  it('has the browser’s level and does not clip on the sound backend', async () => {
    const sampleRate = 8000;
    const toneAt = (first, second) =>
      Float32Array.from(
        { length: sampleRate },
        (_, at) => Math.cos((2 * Math.PI * HERTZ * at) / sampleRate) * (at < sampleRate / 2 ? first : second),
      );
    const [side, centre, bass] = [toneAt(0, 1), toneAt(CENTRE_LEVEL, 1), toneAt(0, 0)];
    const bytes = await encodeSound({ sampleRate, channelData: [side, side, centre, bass, side, side] });
    const element = await loaded(bytes, 'backend="sound"');
    const heard = await listenTo(async (soFar) => {
      await element.play();
      await next(element, 'media-finished');
      await until(() => soFar.findLastIndex(Boolean) - soFar.findIndex(Boolean) > 0.9 * sampleRate);
    });
    expectBrowserLevel(heard, sampleRate);
  });
});
