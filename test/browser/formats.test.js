import { expect } from '@open-wc/testing';
import { ffmpegBackend } from '../../dist/ffmpeg.js';
import { CORE, useFfmpeg } from '../support/ffmpeg.js';
import * as kit from '../support/harness.js';
import {
  frameOnScreen,
  loaded,
  media,
  newTag,
  next,
  once,
  part,
  playPast,
  player,
  record,
  requestsFor,
  seekTo,
  until,
} from '../support/harness.js';

const videoOf = (element) => element.shadowRoot.querySelector('video');
const hasSound = (element) => !!(videoOf(element).mozHasAudio ?? videoOf(element).webkitAudioDecodedByteCount);

/** Taps the sound of a player's <video>. `listen` gets a function that gives the newest samples. */
async function tap(element, listen) {
  const context = new AudioContext();
  const analyser = new AnalyserNode(context, { fftSize: 8192 });
  context.createMediaElementSource(videoOf(element)).connect(analyser).connect(context.destination);
  await context.resume();
  const block = new Float32Array(8192);
  return listen(() => (analyser.getFloatTimeDomainData(block), block), context).finally(() => context.close());
}

describe('half playback', () => {
  it('plays the sound, and tells the viewer what the picture needs', async () => {
    const element = await player('controls');
    const log = record(element);
    await element.load(media('mpeg4.mp4'));
    expect([log, element.videoWidth]).to.eql([['warning:missing-video', 'loaded'], 0]);
    expect(part(element, 'error').textContent).to.match(/MPEG-4 part 2.*ffmpeg backend/);
    await playPast(element, 100);
    await element.load(media('clip.mp4'));
    expect(part(element, 'error')).to.equal(null);
  });

  it('plays the picture with a warning where only the browser may be used', async () => {
    const element = await player('backend="native"');
    const warned = once(element, 'media-warning');
    await element.load(media('ac3.mkv'));
    expect([(await warned).kind, (await warned).message, element.videoWidth]).to.eql([
      'missing-audio',
      'No sound: AC-3 audio needs the ffmpeg backend.',
      320,
    ]);
  });

  it('plays a recording that states no length by remux, and seeks in it', async () => {
    const element = await loaded('no-duration.webm');
    await seekTo(element, 1500);
    expect([element.activeBackend, frameOnScreen(element)]).to.eql(['remux', 37]);
  });

  it('takes one small read to see that a silent clip is whole', async () => {
    const tag = newTag();
    const element = await loaded(media('small.mp4', { tag }));
    const reads = (await requestsFor(tag)).filter(({ mode }) => mode === 'empty');
    expect([element.activeBackend, reads.map(({ range }) => range)]).to.eql(['native', ['bytes=0-65535']]);
  });
});

describe('the remux backend', () => {
  it('needs no seek to start a file whose picture begins a few ms after its sound', async () => {
    const element = await loaded('ac3.mkv', 'backend="remux"');
    const video = videoOf(element);
    expect(video.buffered.start(0)).to.be.within(0.001, 0.02);
    expect([video.currentTime, frameOnScreen(element)]).to.eql([0, 0]);
  });

  it('shows the sought frame when a seek has to clear the buffer that holds it', async () => {
    const element = await player('backend="remux"');
    const frames = new Set();
    // The fault is a race, which a single try loses one time in seven.
    for (let round = 0; round < 20; round++) {
      await element.load(media('ac3.mkv'));
      // As if the first target had yet to be fed.
      Object.defineProperty(videoOf(element), 'buffered', { configurable: true, value: { length: 0 } });
      element.seek(1700);
      delete videoOf(element).buffered;
      await seekTo(element, 820);
      frames.add(frameOnScreen(element));
    }
    expect([...frames]).to.eql([20]);
  });
});

describe('with every backend', () => {
  useFfmpeg();

  for (const file of 'clip.ts pcm.mov no-duration.webm mpeg4.mp4 hevc.mp4 mpeg1.mpg mpeg2.ts clip.wmv clip.flv theora.ogv'.split(
    ' ',
  )) {
    it(`plays ${file} whole, with no name to go by`, async () => {
      const element = await player();
      const log = record(element);
      await element.load(media('file', { file }));
      expect([log, element.videoWidth, element.videoHeight]).to.eql([['loaded'], 320, 180]);
      expect(element.length()).to.be.closeTo(2000, 160);
      await seekTo(element, 1500);
      expect(frameOnScreen(element)).to.be.within(34, 37);
      await playPast(element, 1600);
      expect(hasSound(element)).to.equal(true);
    });
  }

  for (const file of ['prores.mov', 'tone.wma', 'alac.m4a', 'tone.ac3']) {
    it(`plays ${file} to its end`, async () => {
      const element = await loaded(file);
      expect(element.videoWidth).to.equal(file.includes('prores') ? 80 : 0);
      element.seek(300, 'end');
      await element.play();
      await next(element, 'media-finished');
      expect(hasSound(element)).to.equal(true);
    });
  }

  for (const [file, size] of [
    ['rotated.mp4', [120, 160]],
    ['wide-pixels.mp4', [320, 120]],
  ]) {
    it(`shows ${file} at the same size, and the same way up, on every backend`, async () => {
      const pictures = [];
      for (const backend of ['native', 'remux', 'ffmpeg']) {
        const element = await loaded(file, `backend="${backend}"`);
        await seekTo(element, 220);
        const bitmap = await createImageBitmap(await element.snapshot());
        expect([element.videoWidth, element.videoHeight, bitmap.width, bitmap.height], backend).to.eql([
          ...size,
          ...size,
        ]);
        const pen = new OffscreenCanvas(10, 10).getContext('2d');
        pen.drawImage(bitmap, 0, 0, 10, 10);
        pictures.push(
          pen
            .getImageData(0, 0, 10, 10)
            .data.map((value) => value > 128)
            .join(''),
        );
      }
      expect(pictures[0]).to.include('0001').and.include('1111');
      expect(new Set(pictures).size).to.equal(1);
    });
  }

  const WX = {
    DIRECTSHOW: 'clip.avi mpeg1.mpg',
    MCI: 'tone-adpcm.wav clip.avi',
    QUICKTIME: 'pcm.mov tone.aiff',
    WMP10: 'clip.wmv tone.wma',
    GSTREAMER: 'theora.ogv ac3.mkv clip.ts',
  };
  for (const [name, files] of Object.entries(WX)) {
    it(`plays the files of MEDIABACKEND_${name}`, async () => {
      const element = await player(`backend="${kit[`MEDIABACKEND_${name}`]}"`);
      const log = record(element);
      for (const file of files.split(' ')) {
        await element.load(media(file));
        await playPast(element, 50);
      }
      expect(log.filter((entry) => /warning|error/.test(entry))).to.eql([]);
    });
  }

  for (const [file, length] of [
    ['clip.mp4', 6500],
    ['ac3.mkv', 7000],
  ]) {
    it(`plays a cut-off ${file} up to the cut, and then says so`, async () => {
      const element = await loaded(media(file, { length }));
      const log = record(element);
      let reached = 0;
      element.addEventListener('timeupdate', () => (reached = Math.max(reached, element.tell())));
      await element.play();
      const { error } = await once(element, 'media-error');
      expect([error.message, reached]).to.satisfy(
        ([message]) => /cut short/.test(message) && reached > 400,
        error.message,
      );
      expect(log.filter((entry) => /error|finished/.test(entry))).to.have.length(1);
    });
  }

  for (const file of ['sync.mkv', 'sync.avi']) {
    it(`keeps the flash and the beep of ${file} together after a seek and across pieces`, async () => {
      const element = await loaded(file);
      await seekTo(element, 58_500);
      const [flashes, beeps] = [[], []];
      await tap(element, async (read, context) => {
        await element.play();
        let [wasLit, wasLoud] = [true, true];
        await until(() => {
          const block = read();
          const onset = block.findIndex((sample) => Math.abs(sample) > 0.2);
          const lit = frameOnScreen(element) > 0;
          // Only a block that shows the onset itself tells when it was.
          if (onset > 200 && !wasLoud) beeps.push(element.currentTime - (block.length - onset) / context.sampleRate);
          if (lit && !wasLit) flashes.push(element.currentTime);
          [wasLit, wasLoud] = [lit, onset >= 0];
          return element.tell() > 63_500;
        });
      });
      // The earliest sighting is the truest: a busy machine only ever makes one late.
      const earliest = (times) => Math.min(...times.map((time) => time - Math.round(time)));
      expect(earliest(flashes)).to.be.closeTo(earliest(beeps), 0.05);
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

  it('loads the UMD build of the decoder, and names a decoder that is missing', async () => {
    const element = await player();
    for (const [options, works] of [
      [{ wasmURL: '/decoder/gone.wasm' }, false],
      [{ coreURL: '/decoder/gone.js' }, false],
      [{ coreURL: '/decoder/umd/ffmpeg-core.js' }, true],
    ]) {
      const undo = kit.registerBackend(ffmpegBackend({ ...CORE, ...options }));
      expect(await element.load(media('clip.avi')).finally(undo), element.error?.message).to.equal(works);
      if (!works)
        expect([element.error.message.includes('/decoder/gone'), element.error.attempts.at(-1).backend]).to.eql([
          true,
          'ffmpeg',
        ]);
    }
  });
});

for (const [backend, extension] of [
  ['hls', 'm3u8'],
  ['dash', 'mpd'],
]) {
  describe(`the ${backend} backend`, () => {
    it('offers qualities and audio tracks, and keeps the rate over a change', async () => {
      const element = await loaded(`choices.${extension}`, 'loop');
      const [quality, audio] = [element.getChoices('quality'), element.getChoices('audio')];
      expect([quality, audio].map(({ options }) => options.map(({ label }) => label))).to.eql([
        ['Auto', '180p', '90p'],
        ['en', 'de'],
      ]);
      element.playbackRate = 1.5;
      await element.play();
      audio.select('1');
      for (const [index, height] of [
        [2, 90],
        [1, 180],
      ]) {
        quality.select(quality.options[index].id);
        await until(() => element.videoHeight === height);
      }
      await until(() => videoOf(element).playbackRate === 1.5);
      expect([element.getChoices('audio').selected, element.state]).to.eql(['1', 'playing']);
    });

    it('shows the subtitles that are in the stream', async () => {
      const element = await loaded(`choices.${extension}`, 'loop start-position="1500"');
      await until(() => element.can('captions'));
      element.toggleCaptions();
      await element.play();
      await until(() => part(element, 'cue'));
      expect(part(element, 'cue').textContent).to.equal('From the stream');
      await element.load(media('clip.mp4'));
      expect(element.textTracks).to.have.length(0);
    });

    it('plays live near the edge, and seeks in the window', async () => {
      const element = await loaded(`live.${extension}`);
      const { seekable } = element;
      expect([element.length(), seekable.end(0) - element.currentTime < 3]).to.eql([Infinity, true]);
      const target = element.seek(-3000, 'current');
      await playPast(element, target + 100);
      expect(element.seek(0, 'end')).to.be.above(target + 2000);
    });

    it('steps although the header arrives after the first segment', async () => {
      const element = await loaded(`/media/~late=init/clip.${extension}`);
      expect([await element.step(2), frameOnScreen(element)]).to.eql([true, 2]);
    });

    it('recovers from a segment that fails once', async () => {
      const element = await loaded(`/media/flaky-${newTag()}/clip.${extension}`, 'start-position="800"');
      await element.play();
      await next(element, 'media-finished');
      expect(element.error).to.equal(null);
    });

    it('gives one error for a segment that is missing', async () => {
      const element = await player(`autoplay backend="${backend}"`);
      element.src = `/media/lost-${newTag()}/clip.${extension}`;
      const { error } = await once(element, 'media-error');
      expect([error.kind, error.attempts.length]).to.eql(['network', 1]);
      expect(error.message).to.match(/\.m4s.*HTTP 404/);
    });

    it('passes the page’s configuration to the engine', async () => {
      const element = await player();
      element.backendConfig = { hls: { startPosition: 1.2 }, dash: { playRangeStart: 1.2 } };
      await element.load(media(`clip.${extension}`));
      expect(element.tell()).to.be.closeTo(1200, 50);
    });
  });
}
