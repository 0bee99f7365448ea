import { expect } from '@open-wc/testing';
import {
  fileOf,
  loaded,
  media,
  newTag,
  next,
  player,
  playPast,
  record,
  requestsFor,
  seekTo,
  troubleIn,
  until,
} from '../../support/harness.js';

const contexts = [];
afterEach(() => Promise.all(contexts.splice(0).map((context) => context.close())));

/** The position at which the next sound is heard. */
async function whenHeard(element) {
  const context = new AudioContext();
  const analyser = new AnalyserNode(context, { fftSize: 4096 });
  context.createMediaElementSource(element.mediaElement).connect(analyser).connect(context.destination);
  const samples = new Float32Array(analyser.fftSize);
  await element.play();
  await until(() => (analyser.getFloatTimeDomainData(samples), samples.some((sample) => Math.abs(sample) > 0.1)));
  const heardAt = element.tell();
  element.pause();
  contexts.push(context);
  return heardAt;
}

describe('an MP3', () => {
  for (const [how, open] of Object.entries({
    'a seek': async () => {
      const element = await loaded('variable.mp3');
      expect(element.activeBackend).to.equal('native');
      await seekTo(element, 199_400);
      return element;
    },
    'a start position in a local file': async () => loaded(await fileOf('variable.mp3'), 'start-position="199400"'),
  })) {
    it(`of variable rate has the sound of the time shown after ${how}`, async () => {
      const element = await open();
      const log = record(element);
      expect([element.tell(), element.length()]).to.satisfy(
        ([at, length]) => at === 199_400 && Math.abs(length - 240_000) < 150,
      );
      expect(await whenHeard(element)).to.be.within(199_750, 200_500);
      element.seek(200, 'end');
      await Promise.all([next(element, 'media-finished'), element.play()]);
      expect(troubleIn(log)).to.eql([]);
    });
  }

  it('plays on through the change of backend, and stays with the browser where it has to or may', async () => {
    const element = await loaded('variable.mp3');
    await playPast(element, 50);
    const log = record(element);
    await seekTo(element, 100_000);
    await playPast(element, 100_100);
    expect([element.activeBackend, log]).to.eql(['remux', []]);
    for (const other of [await loaded('tagged.mp3'), await loaded('variable.mp3', 'backend="native"')]) {
      await seekTo(other, 1500);
      expect([other.activeBackend, other.tell()]).to.eql(['native', 1500]);
    }
  });

  it('of constant rate is sought with headers by reading only what is there', async () => {
    const tag = newTag();
    const element = await player();
    await element.load(media('twenty-hours.mp3', { tag }), { headers: { 'X-Any': '1' } });
    expect(element.length()).to.be.closeTo(20 * 3_600_000, 1000);
    await seekTo(element, 19 * 3_600_000);
    await playPast(element, 19 * 3_600_000 + 200);
    const sent = (await requestsFor(tag)).reduce((sum, { sent = 0 }) => sum + sent, 0);
    expect(sent).to.be.within(1, 1_000_000);
  });
});
