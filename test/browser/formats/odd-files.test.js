import { expect } from '@open-wc/testing';
import { useFfmpeg } from '../../support/ffmpeg.js';
import {
  fileOf,
  loaded,
  media,
  newTag,
  once,
  player,
  record,
  requestsFor,
  seekTo,
  until,
} from '../../support/harness.js';
import { coloursAt } from '../../support/screen.js';

describe('a file that is cut short', () => {
  useFfmpeg();

  for (const name of ['clip.avi', 'clip.wmv', 'tone.aiff', 'tone-adpcm.wav', 'clip.gif', 'clip.apng']) {
    it(`plays up to the cut, and then says so: ${name}`, async () => {
      const whole = await fileOf(name);
      const element = await loaded(new File([whole.slice(0, whole.size * 0.7)], name));
      const log = record(element);
      element.playbackRate = 4;
      await element.play();
      await Promise.race([once(element, 'media-error'), once(element, 'media-finished')]);
      expect([log.at(-1), element.error?.message]).to.satisfy(
        ([last, message]) => last === 'error:decode' && /cut short/.test(message),
        `${log} ${element.error?.message}`,
      );
      expect(element.currentTime).to.be.above(0.5);
    });
  }
});

describe('a file that the browser plays', () => {
  async function playOut(source) {
    const element = await loaded(source);
    const log = record(element);
    element.playbackRate = 4;
    element.markers = [{ time: element.duration * 1000 - 100 }];
    element.addEventListener('media-marker', () => log.push('marker'));
    await element.play();
    await Promise.race([once(element, 'media-error'), once(element, 'media-finished')]);
    return [log.filter((entry) => /marker|finished|error/.test(entry)), element.error?.message];
  }

  for (const [name, fraction] of [
    ['steps-b-frames.mkv', 0.3],
    ['steps-23.976.webm', 0.3],
    ['steady.flac', 0.25],
    ['variable.mp3', 0.02],
    ['steady.mp3', 0.25],
  ]) {
    it(`is not finished at a cut: ${name}`, async () => {
      const whole = await fileOf(name);
      const [log, message] = await playOut(new File([whole.slice(0, whole.size * fraction)], name));
      expect([log, message]).to.eql([['error:decode'], 'The file is cut short.']);
    });
  }

  it('fails at a seek past the cut of an MP3 of constant bit rate', async () => {
    const whole = await fileOf('tagged.mp3');
    const element = await loaded(new File([whole.slice(0, -3500)], 'cut.mp3'));
    const failure = once(element, 'media-error');
    element.play();
    element.seek(1800);
    expect((await failure).error.message).to.match(/cut short/);
  });

  for (const [name, type, fraction] of [
    ['long.mp4', 'video/mp4', 0.96],
    ['variable.mp3', 'audio/mpeg', 0.97],
  ]) {
    it(`is not finished on remux where only a small part is cut off: ${name}`, async () => {
      const whole = await fileOf(name);
      const element = await loaded(
        new File([whole.slice(0, whole.size * fraction)], name, { type }),
        'backend="remux"',
      );
      element.playbackRate = 8;
      element.seek(element.length() * 0.95);
      element.play();
      const event = await Promise.race([once(element, 'media-error'), once(element, 'media-finished')]);
      expect(element.error?.message ?? event.type).to.match(/cut short/);
    });
  }

  it('is finished where only its index is cut off', async () => {
    const whole = await fileOf('clip.webm');
    expect(await playOut(new File([whole.slice(0, -10)], 'clip.webm'))).to.eql([['marker', 'finished'], undefined]);
  });
});

describe('a file beyond a limit is refused at its header', () => {
  useFfmpeg();

  for (const [name, faults] of [
    ['clip.gif', { endless: 300 * 2 ** 20 }],
    ['still.png', { endless: 300 * 2 ** 20 }],
    ['sync.mkv', { endless: 4.6e9 }],
  ]) {
    it(name, async () => {
      const tag = newTag();
      const element = await player();
      await element.load(media(name, { ...faults, tag }));
      expect([element.error?.kind, element.error?.message]).to.satisfy(
        ([kind, message]) => kind === 'limit' && /256 MiB/.test(message),
        element.error?.message,
      );
      await until(async () => (await requestsFor(tag)).every(({ open }) => !open));
      // The buffers of a connection on this machine take several MB.
      expect((await requestsFor(tag)).reduce((sum, { sent }) => sum + sent, 0)).to.be.below(100e6);
    });
  }
});

describe('an AVI with a palette', () => {
  useFfmpeg();

  it('keeps its colours after a seek', async () => {
    const element = await loaded('palette.avi');
    const points = [0.25, 0.75].map((x) => [x, 0.5]);
    const colours = async () => coloursAt(await createImageBitmap(await element.snapshot()), points);
    const atStart = await colours();
    await seekTo(element, 20_000);
    expect([atStart[0] > 250, atStart[3] < 10, await colours()]).to.eql([true, true, atStart]);
  });
});
