import { expect } from '@open-wc/testing';
import { useFfmpeg } from '../../support/ffmpeg.js';
import { frameOnScreen, loaded, seekTo, until, videoOf } from '../../support/harness.js';

/** Taps the sound of a player's <video>. `listen` gets a function that gives the newest samples. */
async function tap(element, listen) {
  const context = new AudioContext();
  const analyser = new AnalyserNode(context, { fftSize: 8192 });
  context.createMediaElementSource(videoOf(element)).connect(analyser).connect(context.destination);
  await context.resume();
  const block = new Float32Array(8192);
  return listen(() => (analyser.getFloatTimeDomainData(block), block), context).finally(() => context.close());
}

describe('converted sound', () => {
  useFfmpeg();

  for (const file of ['sync.mkv', 'sync.avi']) {
    it(`keeps the flash and the beep of ${file} together after a seek and across pieces`, async () => {
      const element = await loaded(file);
      await seekTo(element, 58_500);
      const [flashes, beeps] = [[], []];
      await tap(element, async (read, context) => {
        await element.play();
        let [wasLit, wasLoud] = [true, true];
        // Times are on the sound's clock: in Firefox, that of a <video> lags by a frame or more.
        await until(() => {
          const block = read();
          const onset = block.findIndex((sample) => Math.abs(sample) > 0.2);
          const lit = frameOnScreen(element) > 0;
          // Only a block that shows the onset itself tells when it was.
          if (onset > 200 && !wasLoud) beeps.push(context.currentTime - (block.length - onset) / context.sampleRate);
          if (lit && !wasLit) flashes.push(context.currentTime);
          [wasLit, wasLoud] = [lit, onset >= 0];
          return element.tell() > 63_500;
        });
      });
      // The earliest sighting is the truest: a busy machine only ever makes one late.
      const delays = beeps.flatMap((beep) => flashes.map((flash) => flash - beep));
      expect(Math.min(...delays.filter((delay) => Math.abs(delay) < 0.5))).to.be.closeTo(0, 0.05);
    });
  }

  for (const [file, backend] of [
    ['clip.flv', 'ffmpeg'],
    ['aac.mkv', 'remux'],
  ]) {
    it(`gives the copied AAC of ${file} its exact timing, without which Chromium plays it too fast`, async () => {
      const { appendBuffer } = SourceBuffer.prototype;
      const fed = new Map();
      SourceBuffer.prototype.appendBuffer = function (bytes) {
        fed.set(this, (fed.get(this) ?? '') + String.fromCharCode(...bytes));
        appendBuffer.call(this, bytes);
      };
      const element = await loaded(file, `backend="${backend}"`);
      await until(() => element.buffered.end(0) > 1.9).finally(
        () => (SourceBuffer.prototype.appendBuffer = appendBuffer),
      );
      const sound = [...fed.values()].find((text) => text.includes('mp4a'));
      // A fragment lists the lengths of its packets only if they differ, and then says so in the flags of `trun`.
      // The very last packet may be shorter.
      const lists = [...sound.matchAll(/trun..(.)/gs)].map(([, flags]) => flags.charCodeAt(0) & 1);
      expect([lists.length > 4, lists.slice(0, -1).filter(Boolean)]).to.eql([true, []]);
    });
  }

  it('joins the pieces of sound with no gap or click, although the timestamps are rounded', async () => {
    const { appendBuffer } = SourceBuffer.prototype;
    const fed = [];
    SourceBuffer.prototype.appendBuffer = function (bytes) {
      fed.push(bytes.slice());
      appendBuffer.call(this, bytes);
    };
    const element = await loaded('steady.wma');
    await until(() => element.buffered.end(0) > 5.8).finally(
      () => (SourceBuffer.prototype.appendBuffer = appendBuffer),
    );
    const sound = await new OfflineAudioContext(1, 1, 44_100).decodeAudioData(await new Blob(fed).arrayBuffer());
    const samples = sound.getChannelData(0).subarray(8000, 250_000);
    // A tone of 440 Hz obeys this recurrence. One sample too many or too few would break it by 0.007.
    const twiceCosine = 2 * Math.cos((2 * Math.PI * 440) / 44_100);
    const worst = samples
      .subarray(2)
      .reduce((most, sample, at) => Math.max(most, Math.abs(sample - twiceCosine * samples[at + 1] + samples[at])), 0);
    expect([samples.length, worst]).to.satisfy(([length]) => length === 242_000 && worst < 0.001, `${worst}`);
  });
});
